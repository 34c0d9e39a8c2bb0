#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/net/carrier.hpp"
#include "core/system/system.hpp"

#include <QSocketNotifier>

#include <zmq.hpp>

#include <deque>
#include <future>
#include <map>
#include <thread>

namespace plenum {
namespace {

using namespace std::chrono_literals;

/// Empty if the address is written in numbers.
std::string nameIn(const Address& address) {
    const std::size_t start = std::string_view("tcp://").size();
    const std::string host = address.text.substr(start, address.text.rfind(':') - start);
    return host.starts_with('[') || system::isIpv4Address(host) ? "" : host;
}

std::string withHost(const Address& address, std::string_view host) {
    return cat("tcp://", host, address.text.substr(address.text.rfind(':')));
}

/// ZeroMQ listens on numbers only. A station that is known by a name listens on every interface.
std::string listeningAddress(const Address& address) {
    const std::string name = nameIn(address);
    return name.empty() ? address.text : withHost(address, name == "localhost" ? "127.0.0.1" : "0.0.0.0");
}

/// ZeroMQ would look a name up on its one thread, and hold up every peer meanwhile. So each name is looked up
/// on a thread of its own, which nobody waits for, and ZeroMQ is given numbers.
class Whereabouts {
public:
    explicit Whereabouts(Address address)
        : address_(std::move(address)), numbers_(nameIn(address_).empty() ? address_.text : "") {}

    /// Empty until it is known. It never waits, and asks again now and then, since a name may move.
    const std::string& numbers() {
        if (answer_.valid() && answer_.wait_for(0s) == std::future_status::ready) {
            const auto host = answer_.get();
            numbers_ = host ? withHost(address_, *host) : numbers_;
            askAt_ = std::chrono::steady_clock::now() + (host ? 30s : 2s);
        }
        if (!answer_.valid() && numbers_ != address_.text && std::chrono::steady_clock::now() >= askAt_) {
            std::packaged_task<std::optional<std::string>()> asking(
                [name = nameIn(address_)] { return system::lookUp(name); });
            answer_ = asking.get_future();
            std::thread(std::move(asking)).detach();
        }
        return numbers_;
    }

private:
    Address address_;
    std::string numbers_;
    std::future<std::optional<std::string>> answer_;
    std::chrono::steady_clock::time_point askAt_;
};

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
        // If the queue to that peer is full, the envelope is lost, and its letter sent again later.
        constexpr std::size_t mostWaiting = 1000;
        Sender& sender = senders_.try_emplace(to.address.text, to.address).first->second;
        if (sender.waiting.size() < mostWaiting) {
            sender.waiting.push_back(std::move(envelope));
        }
        flush(sender);
    }

    void forget(const Card& station) override {
        if (const auto sender = senders_.extract(station.address.text); sender && sender.mapped().socket) {
            sender.mapped().socket.set(zmq::sockopt::linger, 0);
        }
    }

    bool hasHandedOver() const override { return false; }

    std::optional<Arrival> next() override {
        if (trouble_ && std::chrono::steady_clock::now() - triedAt_ > 1s) {
            listen();
        }
        zmq::message_t message;
        if (zmq_msg_recv(message.handle(), listener_.handle(), ZMQ_DONTWAIT) < 0) {
            for (auto& [address, sender] : senders_) {
                if (!sender.waiting.empty()) {
                    flush(sender);
                }
            }
            return std::nullopt;
        }
        return Arrival{message.to_string()};
    }

    Refusal trouble() const override { return trouble_; }

private:
    struct Sender {
        explicit Sender(const Address& address) : whereabouts(address) {}

        Whereabouts whereabouts;
        std::string connectedTo;
        zmq::socket_t socket;
        /// Until its name has been looked up.
        std::deque<Bytes> waiting;
    };

    void flush(Sender& sender) {
        try {
            if (const std::string& numbers = sender.whereabouts.numbers(); numbers != sender.connectedTo) {
                sender.socket = open(zmq::socket_type::push, numbers);
                sender.socket.connect(numbers);
                sender.connectedTo = numbers;
            }
            for (; !sender.connectedTo.empty() && !sender.waiting.empty(); sender.waiting.pop_front()) {
                std::ignore =
                    sender.socket.send(zmq::buffer(sender.waiting.front()), zmq::send_flags::dontwait);
            }
        } catch (const zmq::error_t&) {
            sender.connectedTo.clear();
            sender.waiting.clear();
        }
    }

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
                        phrase("This station cannot listen at %1: %2.", address_, zmq_strerror(zmq_errno())),
                        phrase("Free that port, or give the station another address.")};
        }
    }

    static constexpr int mostSockets = 4096;

    zmq::context_t context_{1, mostSockets};
    std::string address_;
    zmq::socket_t listener_;
    QSocketNotifier notifier_;
    std::map<std::string, Sender> senders_;
    Refusal trouble_;
    std::chrono::steady_clock::time_point triedAt_;
};

} // namespace

std::unique_ptr<Carrier> directCarrier(const Card& own, std::function<void()> wake) {
    return std::make_unique<DirectCarrier>(own, std::move(wake));
}

} // namespace plenum
