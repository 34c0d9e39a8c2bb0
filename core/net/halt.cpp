#include "core/net/halt.hpp"

namespace plenum {

Phrase lossAt(std::string_view station) {
    return phrase(
        "The station %1 has lost part of this case, as when it is put back to an older backup. The stations' "
        "records may differ from there on. Compare them, and unless it was complete, start a new case.",
        inQuotes(station));
}

Phrase lossAtSomeStation() {
    return phrase("A station has lost part of this case.");
}

Phrase reasonForStop(const std::string& stored) {
    constexpr std::string_view opening = "“";
    const std::size_t start = stored.find(opening);
    const std::size_t end = stored.rfind("”");
    const Phrase loss = start < end && end != std::string::npos
                            ? lossAt(stored.substr(start + opening.size(), end - start - opening.size()))
                            : lossAtSomeStation();
    return loss.english() == stored ? loss : verbatim(stored);
}

} // namespace plenum
