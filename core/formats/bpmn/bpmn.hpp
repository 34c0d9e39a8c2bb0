#pragma once

#include "core/formats/reading.hpp"

/// BPMN 2.0 as XML. docs/interchange.md says what becomes of each element.
namespace plenum {

constexpr std::string_view bpmnSpace = "http://www.omg.org/spec/BPMN/20100524/MODEL";
constexpr std::string_view bpmnExtensionSpace = "urn:plenum:bpmn:1";

bool isBpmn(std::string_view bytes);
DraftReading readBpmn(std::string_view bytes);
/// The draft must be sound.
Result<std::string> writeBpmn(const Draft& draft);

} // namespace plenum
