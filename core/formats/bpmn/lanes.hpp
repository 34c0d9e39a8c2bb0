#pragma once

#include "core/formats/pathway/pathway.hpp"
#include "core/formats/xml_tree.hpp"

namespace plenum::bpmn {

/// Makes roles of a file's pools and lanes, and tells whose each node is.
class Lanes {
public:
    Lanes(const XmlElement& definitions, Pathway& pathway);

    /// Takes in the lanes of a process or subprocess. `pool` is the name of what holds it.
    void add(const XmlElement& container, const std::string& pool);
    /// By the innermost lane that lists it; else `inherited`; else, since some programs list none, by where
    /// it is drawn.
    std::optional<std::size_t> roleOf(const std::string& node, std::optional<std::size_t> inherited) const;
    std::optional<std::size_t> roleOfLane(const std::string& lane) const;

private:
    struct Box {
        double x = 0;
        double y = 0;
        double width = 0;
        double height = 0;
        /// Which diagram it is in.
        std::size_t plane = 0;
    };

    void addSet(const XmlElement& laneSet, const std::string& pool, const std::string& outer);

    Pathway& pathway_;
    std::map<std::string, Box> boxes_;
    std::map<std::string, std::size_t> byNode_;
    std::map<std::string, std::size_t> byLane_;
    /// By a lane's name, the pool that had it first.
    std::map<std::string, std::string> pools_;
};

} // namespace plenum::bpmn
