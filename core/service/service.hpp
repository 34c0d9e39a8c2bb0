#pragma once

#include "core/hospital/courier.hpp"
#include "core/net/station.hpp"
#include "core/service/server_watch.hpp"

namespace plenum {

/// All that a store does by itself while its thread's event loop runs: it exchanges letters with other
/// stations, and sends cases to the patient record. A workstation also follows its ward, and does the other
/// two only while it has the ward's lease. The lease saves work and no more: letters and deliveries are
/// journalled before they leave, so two that spoke at once could not contradict each other.
class Service {
public:
    /// How things stand, as plain data that another thread may keep.
    struct Status {
        /// Of a ward's server: why it is of no use, and when it last was.
        Refusal serverTrouble = {};
        DateTime heardAt = {};
        /// It is a lone store, or has the lease.
        bool speaks = false;
        bool isStation = false;
        Refusal stationTrouble = {};
        std::set<StationKey> outOfReach = {};
        bool hasPartners = false;
    };

    enum class Duties : std::uint8_t { Letters, LettersAndRecords };

    Service(Store& store, Station::Listener listener, Duties duties);

    /// Null while it has none, or another workstation speaks.
    Station* station() const { return station_.get(); }
    Courier* courier() const { return courier_.get(); }
    Status status() const;
    /// How a case stands with its other stations. With no station here, as far as the store alone tells.
    std::vector<Exchange::Delivery> deliveries(const Charter& charter) const;
    /// A workstation has had its first answer from the server, or has found that it gets none.
    bool isSettled() const { return isSettled_; }

    /// Starts, stops or restarts each to match the store's settings.
    void followSettings();
    /// The same, though the settings may be as they were.
    void restart();

private:
    void hear(const ServerWatch::News& news);

    Store& store_;
    Station::Listener listener_;
    Duties duties_;
    bool speaks_;
    bool isSettled_;
    DateTime heardAt_ = {};
    /// As the listener was last told.
    std::int64_t position_ = 0;
    std::string lastTrouble_;
    /// When it took the lease.
    QElapsedTimer speaking_;
    /// What each was started with.
    std::string stationSettings_;
    TextSettings recordSettings_;
    std::unique_ptr<Station> station_;
    std::unique_ptr<Courier> courier_;
    std::optional<ServerWatch> watch_;
};

} // namespace plenum
