#pragma once

#include <string>

namespace plenum::test {

enum class Mutation { None, WrongPayload, DroppedLabel, SessionUsedTwice };

struct RandomProgram {
    std::string source;
    /// False if the program had no place for the mutation.
    bool mutated = false;
};

/// A random coherent global type with up to `size` steps on a path, and processes written from its
/// projections. It has sums, directed choices, loops with guards, delegation, and roles that rely on
/// messages between others, and always ends.
/// Only inside a property.
RandomProgram randomProgram(int size, Mutation mutation = Mutation::None);

} // namespace plenum::test
