#include "core/hospital/patient_search.hpp"

#include "core/base/unicode.hpp"
#include "core/formats/fhir/resource.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

/// Text as the value of a search parameter, in which a comma would mean "or".
std::string searchValueOf(std::string_view text) {
    const std::string escaped = join(text, "", [](char c) {
        return cat(std::string_view("\\,$|").find(c) == std::string_view::npos ? "" : "\\", c);
    });
    return QByteArray::fromStdString(escaped).toPercentEncoding().toStdString();
}

/// Lives for as long as an answer to it is awaited.
class RunningSearch : public std::enable_shared_from_this<RunningSearch> {
public:
    RunningSearch(FhirClient& client, PatientSearch::Done done) : client_(client), done_(std::move(done)) {}

    void askForPage(const std::string& address) { ask(address, &RunningSearch::takePage); }

private:
    static constexpr int mostRequests = 200;

    void ask(const std::string& address, void (RunningSearch::*take)(const Json&)) {
        if (++requests_ > mostRequests) {
            done_(Problem{"not-fhir", phrase("The server's pages or merged patients go round in a circle."),
                          phrase("Tell whoever runs it.")});
            return;
        }
        client_.get(address, [self = shared_from_this(), take](const Result<Json>& answer) {
            answer ? std::invoke(take, *self, *answer) : self->done_(answer.problem());
        });
    }

    void takePage(const Json& page) {
        if (fhir::textAt(page, {"resourceType"}) != "Bundle") {
            done_(Problem{"not-fhir", phrase("The server's answer is not the result of a search."),
                          phrase("Check its address.")});
            return;
        }
        for (const Json* entry : fhir::itemsAt(page, "entry")) {
            for (const Json* resource : fhir::itemsAt(*entry, "resource")) {
                add(ServerPatient::read(*resource, client_.server().system));
            }
        }
        const std::vector<const Json*> links = fhir::itemsAt(page, "link");
        const auto next = std::ranges::find(
            links, "next", [](const Json* link) { return fhir::textAt(*link, {"relation"}); });
        found_.hasMore = next != links.end() && found_.patients.size() >= PatientSearch::mostFound;
        next == links.end() || found_.hasMore ? followMerges() : askForPage(fhir::textAt(**next, {"url"}));
    }

    void add(ServerPatient patient) {
        if (!patient.reference.empty() &&
            std::ranges::count(found_.patients, patient.reference, &ServerPatient::reference) == 0) {
            found_.patients.push_back(std::move(patient));
        }
    }

    void followMerges() {
        const auto replaced = std::ranges::find_if(
            found_.patients, [](const ServerPatient& each) { return !each.replacedBy.empty(); });
        if (replaced == found_.patients.end()) {
            done_(found_);
            return;
        }
        replaced_ = std::move(*replaced);
        found_.patients.erase(replaced);
        ask(replaced_.replacedBy, &RunningSearch::takeSurvivor);
    }

    void takeSurvivor(const Json& resource) {
        const ServerPatient survivor = ServerPatient::read(resource, client_.server().system);
        if (survivor.reference.empty()) {
            done_(Problem{"not-fhir", phrase("A patient has been merged into something that is no patient."),
                          phrase("Tell whoever runs the server.")});
            return;
        }
        add(survivor);
        std::ranges::find(found_.patients, survivor.reference, &ServerPatient::reference)->absorb(replaced_);
        followMerges();
    }

    FhirClient& client_;
    PatientSearch::Done done_;
    PatientSearch::Found found_;
    /// The one whose survivor is being fetched.
    ServerPatient replaced_;
    int requests_ = 0;
};

} // namespace

PatientSearch::By PatientSearch::kindOf(std::string_view text) {
    return std::ranges::any_of(plainNumerals(text), isDigit) ? ByNumber : ByName;
}

void PatientSearch::run(FhirClient& client, By by, std::string_view text, Done done) {
    const std::string& system = client.server().system;
    const std::vector<std::string> words = split(squeezed(text), " ,");
    // A search for nothing would list the whole hospital.
    if (words.empty()) {
        done(Problem{"empty-search", phrase("There is no name or number to search for.")});
        return;
    }
    const std::string query =
        by == ByNumber
            ? cat("identifier=", system.empty() ? "" : searchValueOf(system) + "%7C",
                  searchValueOf(squeezed(text)))
            : join(words, "&", [](const std::string& word) { return "name=" + searchValueOf(word); });
    std::make_shared<RunningSearch>(client, std::move(done))
        ->askForPage(cat("Patient?", query, "&_count=50"));
}

} // namespace plenum
