#pragma once

#include "core/base/phrase.hpp"

namespace plenum {

/// Why a shared case is halted. Journals and envelopes hold the English.
Phrase lossAt(std::string_view station);
Phrase lossAtSomeStation();

/// The reason that a case was stopped with: one of the above again, or else a person's own words.
Phrase reasonForStop(const std::string& stored);

} // namespace plenum
