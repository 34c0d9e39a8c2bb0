#include "core/service/service.hpp"

namespace plenum {

using namespace std::chrono_literals;

Service::Service(Store& store, Station::Listener listener, Duties duties)
    : store_(store), listener_(std::move(listener)), duties_(duties), speaks_(!store.ward()),
      isSettled_(speaks_) {
    if (Workstation* ward = store_.ward()) {
        heardAt_ = ward->changedAt();
        if (const auto own = ward->membership()) {
            watch_.emplace(*own, [this](const ServerWatch::News& news) { hear(news); });
        }
    }
    followSettings();
}

Service::Status Service::status() const {
    Status status{store_.ward() ? store_.ward()->trouble() : std::nullopt, heardAt_, speaks_,
                  station_ != nullptr};
    if (station_) {
        status.stationTrouble = station_->trouble();
        status.outOfReach = station_->exchange().outOfReach();
        status.hasPartners = station_->exchange().hasPartners();
    }
    return status;
}

void Service::hear(const ServerWatch::News& news) {
    Workstation& ward = *store_.ward();
    const auto positionNow = [&] {
        const auto position = ward.position();
        return position ? *position : 0;
    };
    if (news.trouble) {
        ward.noteTrouble(*news.trouble);
    } else if (!news.position) {
        std::ignore = ward.synchronise();
    } else if (*news.position > positionNow()) {
        std::ignore = ward.catchUp();
    }
    heardAt_ = ward.trouble() ? heardAt_ : store_.now();
    const bool speaks = news.hasLease && !ward.trouble();
    const std::int64_t position = positionNow();
    const std::string trouble = ward.trouble() ? ward.trouble()->code : "";
    const bool hasMoved = position != position_ || trouble != lastTrouble_;
    position_ = position;
    lastTrouble_ = trouble;
    const bool isNewSpeaker = std::exchange(speaks_, speaks) != speaks;
    if (isNewSpeaker) {
        speaking_.start();
    }
    if (hasMoved || isNewSpeaker || !isSettled_) {
        isSettled_ = true;
        followSettings();
        store_.repository().announceArrivals();
        listener_.changed();
    }
    // The station's address may be another workstation's, which alone can listen there.
    const Refusal deaf = station_ ? station_->trouble() : std::nullopt;
    if (news.hasLease &&
        (ward.trouble() || (deaf && deaf->code == "cannot-listen" && speaking_.hasExpired(10'000)))) {
        watch_->stepBack(5s);
    }
}

void Service::restart() {
    station_.reset();
    courier_.reset();
    stationSettings_.clear();
    recordSettings_.clear();
    followSettings();
}

void Service::followSettings() {
    std::string ofStation;
    if (const auto own = store_.stations().own(); own && speaks_) {
        const RelayAccess access = store_.stations().relayAccess();
        ofStation = join(std::array{own->name, own->address.text, access.credentials, access.authority,
                                    access.certificate},
                         "\n");
    }
    if (std::exchange(stationSettings_, ofStation) != ofStation) {
        station_.reset();
        auto started =
            ofStation.empty() ? Result<std::unique_ptr<Station>>(nullptr) : Station::start(store_, listener_);
        station_ = started ? std::move(*started) : nullptr;
    }
    const auto ofRecord = store_.context().database.read([this] {
        return Result(speaks_ && duties_ == Duties::LettersAndRecords
                          ? store_.context().secrets(Deliveries::serverSetting)
                          : TextSettings());
    });
    if (ofRecord && std::exchange(recordSettings_, *ofRecord) != *ofRecord) {
        const auto server = ofRecord->empty() ? std::nullopt : RecordServer::of(store_);
        courier_ = server ? std::make_unique<Courier>(store_, *server, listener_.changed) : nullptr;
    }
}

std::vector<Exchange::Delivery> Service::deliveries(const Charter& charter) const {
    if (station_) {
        return station_->exchange().deliveries(charter);
    }
    std::vector<Exchange::Delivery> all;
    // If the links cannot be read, nothing is said of them.
    std::ignore = store_.context().database.read([&] {
        for (const StationKey& peer : charter.peersOf(store_.stations().key())) {
            if (const auto link = store_.repository().links().find(charter.id, peer)) {
                all.push_back({.peer = peer,
                               .hasArrived = link->acknowledged == link->sent,
                               .isUnconfirmed = !link->confirmed,
                               .isHalted = link->halted});
            }
        }
        return Refusal();
    });
    return all;
}

} // namespace plenum
