#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/net/carrier.hpp"
#include "core/system/system.hpp"

#include <QSocketNotifier>

#include <zmq.hpp>

#include <map>

namespace plenum {
namespace {

using namespace std::chrono_literals;

/// ZeroMQ listens on numbers only. A station that is known by a name listens on every interface.
std::string listeningAddress(const Address& address) {
    const std::size_t start = std::string_view("tcp://").size();
    const std::size_t colon = address.text.rfind(':');
    const std::string host = address.text.substr(start, colon - start);
    if (host.starts_with('[') || system::isIpv4Address(host)) {
        return address.text;
    }
    return cat("tcp://", host == "localhost" ? "127.0.0.1" : "0.0.0.0", address.text.substr(colon));
}

/// A socket that listens, and one that sends to each peer. ZeroMQ's own thread connects and reconnects.
class DirectCarrier final : public Carrier {
public:
    DirectCarrier(const Card& own, std::function<void()> wake)
        : address_(listeningAddress(own.address)), listener_(open(zmq::socket_type::pull, address_)),
          notifier_(listener_.get(zmq::sockopt::fd), QSocketNotifier::Read) {
        // What is somewhat too large is let in, so that it can be logged. Far more ends the connection.
        listener_.set(zmq::sockopt::maxmsgsize, static_cast<std::int64_t>(4 * limits::envelopeBytes));
        listener_.set(zmq::sockopt::rcvhwm, 64);
        QObject::connect(&notifier_, &QSocketNotifier::activated, std::move(wake));
        listen();
    }

    void send(const Card& to, Bytes envelope, Worth /*worth*/) override {
        if (to.address.isRelay()) {
            return;
        }
        try {
            auto found = senders_.find(to.address.text);
            if (found == senders_.end()) {
                zmq::socket_t socket = open(zmq::socket_type::push, to.address.text);
                socket.connect(to.address.text);
                found = senders_.emplace(to.address.text, std::move(socket)).first;
            }
            // If the queue to that peer is full, the envelope is lost, and its letter sent again later.
            [[maybe_unused]] const auto queued =
                found->second.send(zmq::buffer(envelope), zmq::send_flags::dontwait);
        } catch (const zmq::error_t&) {
            senders_.erase(to.address.text);
        }
    }

    void forget(const Card& station) override {
        if (const auto sender = senders_.extract(station.address.text)) {
            sender.mapped().set(zmq::sockopt::linger, 0);
        }
    }

    bool hasHandedOver() const override { return false; }

    std::optional<Arrival> next() override {
        if (trouble_ && std::chrono::steady_clock::now() - triedAt_ > 1s) {
            listen();
        }
        zmq::message_t message;
        if (zmq_msg_recv(message.handle(), listener_.handle(), ZMQ_DONTWAIT) < 0) {
            return std::nullopt;
        }
        return Arrival{message.to_string()};
    }

    Refusal trouble() const override { return trouble_; }

private:
    zmq::socket_t open(zmq::socket_type type, const std::string& address) {
        zmq::socket_t socket(context_, type);
        socket.set(zmq::sockopt::linger, 200);
        socket.set(zmq::sockopt::ipv6, address.find('[') != std::string::npos);
        socket.set(zmq::sockopt::reconnect_ivl_max, 1000);
        // A peer that lost power says no goodbye.
        socket.set(zmq::sockopt::tcp_maxrt, 15'000);
        socket.set(zmq::sockopt::tcp_keepalive, 1);
        return socket;
    }

    void listen() {
        triedAt_ = std::chrono::steady_clock::now();
        trouble_.reset();
        if (zmq_bind(listener_.handle(), address_.c_str()) != 0) {
            trouble_ =
                Problem{"cannot-listen",
                        cat("This station cannot listen at ", address_, ": ", zmq_strerror(zmq_errno()), "."),
                        "Free that port, or give the station another address."};
        }
    }

    static constexpr int mostSockets = 4096;

    zmq::context_t context_{1, mostSockets};
    std::string address_;
    zmq::socket_t listener_;
    QSocketNotifier notifier_;
    std::map<std::string, zmq::socket_t> senders_;
    Refusal trouble_;
    std::chrono::steady_clock::time_point triedAt_;
};

} // namespace

std::unique_ptr<Carrier> directCarrier(const Card& own, std::function<void()> wake) {
    return std::make_unique<DirectCarrier>(own, std::move(wake));
}

} // namespace plenum
