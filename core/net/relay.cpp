#include "core/net/relay.hpp"

#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "core/system/system.hpp"

#include <algorithm>

namespace plenum {
namespace {

using namespace std::chrono_literals;

constexpr auto streamName = "PLENUM";
constexpr std::int64_t waitMilliseconds = 2000;

std::int64_t nanoseconds(std::chrono::nanoseconds time) {
    return time.count();
}

Refusal refusalOf(natsStatus status) {
    if (status == NATS_OK) {
        return std::nullopt;
    }
    natsStatus last = NATS_OK;
    const char* detail = nats_GetLastError(&last);
    std::string cause = detail && last == status ? detail : natsStatus_GetText(status);
    // libnats puts its own file and line first.
    cause.erase(0, cause.starts_with('(') ? cause.find("): ") + 3 : 0);
    return Problem{"no-relay", phrase("The relay cannot be used: %1.", squeezed(cause)),
                   phrase("Check its address, that it runs with JetStream, and this station's credentials.")};
}

natsStatus logIn(natsOptions* options, const std::string& path) {
    const auto content = readFile(path);
    if (!content || content->find("-----BEGIN") != std::string::npos) {
        return natsOptions_SetUserCredentialsFromFiles(options, path.c_str(), nullptr);
    }
    const std::string line(trimmed(*content));
    const std::size_t colon = line.find(':');
    return colon == std::string::npos ? natsOptions_SetToken(options, line.c_str())
                                      : natsOptions_SetUserInfo(options, line.substr(0, colon).c_str(),
                                                                line.substr(colon + 1).c_str());
}

void onMessage(natsConnection* /*connection*/, natsSubscription* /*subscription*/, natsMsg* message,
               void* receiver) {
    const char* receipt = natsMsg_GetReply(message);
    if (natsMsg_GetDataLength(message) > 0) {
        (*static_cast<Relay::Receiver*>(receiver))(
            Bytes(natsMsg_GetData(message), static_cast<std::size_t>(natsMsg_GetDataLength(message))),
            receipt ? receipt : "");
    }
    natsMsg_Destroy(message);
}

} // namespace

Result<std::unique_ptr<Relay>> Relay::connect(const Card& own, const RelayAccess& access,
                                              const Receiver& receiver,
                                              const std::function<bool()>& isLeaving) {
    std::unique_ptr<Relay> relay(new Relay);
    relay->key_ = own.key;
    auto refusal = relay->open(own.address, access, isLeaving);
    refusal = refusal ? refusal : relay->subscribe("plenum.deliver." + own.key, receiver);
    // Only JetStream's deliveries are acknowledged, whatever another sender asks for.
    refusal =
        refusal ? refusal
                : relay->subscribe("plenum.live." + own.key, [receiver](Bytes envelope, const std::string&) {
                      receiver(std::move(envelope), {});
                  });
    refusal = refusal ? refusal : relay->keepMailbox();
    if (refusal) {
        // A request that is denied only times out.
        return relay->complaint().value_or(*refusal);
    }
    return relay;
}

Relay::~Relay() {
    if (isConnected()) {
        natsConnection_FlushTimeout(connection_, waitMilliseconds / 4);
    }
    std::ranges::for_each(subscriptions_, natsSubscription_Destroy);
    jsCtx_Destroy(jetStream_);
    natsConnection_Destroy(connection_);
}

/// libnats makes the TLS handshake on a blocking socket, with no deadline.
Refusal Relay::reach(natsOptions* options, const std::function<bool()>& isLeaving) {
    using SteadyClock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds perNode(2 * waitMilliseconds);
    SteadyClock::time_point deadline = SteadyClock::now() + perNode;
    bool hasStalled = false;
    natsStatus status = NATS_OK;
    system::runInterruptibly([&] { status = natsConnection_Connect(&connection_, options); },
                             [&] {
                                 const bool isLate = SteadyClock::now() > deadline;
                                 hasStalled |= isLate;
                                 deadline += isLate ? perNode : 0ms;
                                 return isLate || isLeaving();
                             });
    if (status != NATS_OK && hasStalled) {
        return Problem{"no-relay", phrase("The relay cannot be used: it did not answer in time."),
                       phrase("Check its address, and what stands between it and this station.")};
    }
    return refusalOf(status);
}

Refusal Relay::open(const Address& address, const RelayAccess& access,
                    const std::function<bool()>& isLeaving) {
    const std::vector<std::string> servers = split(address.text, ",");
    std::vector<const char*> names;
    std::ranges::transform(servers, std::back_inserter(names), &std::string::c_str);
    natsOptions* options = nullptr;
    natsStatus status = natsOptions_Create(&options);
    const std::unique_ptr<natsOptions, void (*)(natsOptions*)> owner(options, natsOptions_Destroy);
    const auto then = [&status](bool wanted, const auto& step) {
        status = status == NATS_OK && wanted ? step() : status;
    };
    const bool isSecure = address.text.find("tls:") != std::string::npos || !access.authority.empty() ||
                          !access.certificate.empty();
    then(true, [&] { return natsOptions_SetServers(options, names.data(), static_cast<int>(names.size())); });
    then(true, [&] { return natsOptions_SetTimeout(options, waitMilliseconds); });
    then(true, [&] { return natsOptions_SetWriteDeadline(options, waitMilliseconds); });
    then(true, [&] { return natsOptions_SetSendAsap(options, true); });
    then(true, [&] { return natsOptions_SetPingInterval(options, 5 * waitMilliseconds); });
    // The carrier connects anew by itself. libnats would do it on a thread that nothing can interrupt.
    then(true, [&] { return natsOptions_SetAllowReconnect(options, false); });
    // It would print these. `complaint` reads them off the connection.
    then(true, [&] {
        return natsOptions_SetErrorHandler(
            options, [](natsConnection*, natsSubscription*, natsStatus, void*) {}, nullptr);
    });
    then(!access.credentials.empty(), [&] { return logIn(options, access.credentials); });
    // With no authority, libnats takes OpenSSL's default ones, which are the system's.
    then(isSecure, [&] { return natsOptions_SetSecure(options, true); });
    then(!access.authority.empty(),
         [&] { return natsOptions_LoadCATrustedCertificates(options, access.authority.c_str()); });
    then(!access.certificate.empty(), [&] {
        return natsOptions_LoadCertificatesChain(options, access.certificate.c_str(),
                                                 access.certificate.c_str());
    });
    if (auto refusal = status == NATS_OK ? reach(options, isLeaving) : refusalOf(status)) {
        return refusal;
    }
    jsOptions patience;
    jsOptions_Init(&patience);
    patience.Wait = waitMilliseconds;
    then(true, [&] { return natsConnection_JetStream(&jetStream_, connection_, &patience); });
    return refusalOf(status);
}

Refusal Relay::subscribe(const std::string& subject, const Receiver& receiver) {
    auto kept = std::make_unique<Receiver>(receiver);
    natsSubscription* subscription = nullptr;
    if (auto refusal = refusalOf(
            natsConnection_Subscribe(&subscription, connection_, subject.c_str(), onMessage, kept.get()))) {
        return refusal;
    }
    subscriptions_.push_back(subscription);
    // It is freed after its last call, which may be after the subscription has been destroyed.
    return refusalOf(natsSubscription_SetOnCompleteCB(
        subscription, [](void* ended) { delete static_cast<Receiver*>(ended); }, kept.release()));
}

Refusal Relay::complaint() const {
    const char* text = nullptr;
    const natsStatus status = connection_ ? natsConnection_GetLastError(connection_, &text) : NATS_OK;
    if (status == NATS_OK) {
        return std::nullopt;
    }
    const std::string cause = squeezed(text && *text != '\0' ? text : natsStatus_GetText(status));
    return status == NATS_NOT_PERMITTED
               ? Problem{"relay-denies", phrase("The relay denies this station what it needs: %1.", cause),
                         phrase("Have it given the permissions that the manual lists under Stations.")}
               : Problem{"no-relay", phrase("The relay cannot be used: %1.", cause)};
}

Refusal Relay::keepMailbox() {
    const StationKey& key = key_;
    const std::string filter = "plenum.mail." + key;
    const std::string delivery = "plenum.deliver." + key;
    jsStreamInfo* known = nullptr;
    natsStatus status = js_GetStreamInfo(&known, jetStream_, streamName, nullptr, nullptr);
    jsStreamInfo_Destroy(known);
    if (status == NATS_NOT_FOUND) {
        const char* subject = "plenum.mail.*";
        jsStreamConfig stream;
        jsStreamConfig_Init(&stream);
        stream.Name = streamName;
        stream.Subjects = &subject;
        stream.SubjectsLen = 1;
        stream.Retention = js_WorkQueuePolicy;
        stream.Storage = js_FileStorage;
        stream.MaxAge = nanoseconds(std::chrono::days(30));
        stream.Replicas = 3;
        jsErrCode code{};
        status = js_AddStream(nullptr, jetStream_, &stream, nullptr, &code);
        if (code == JSStreamReplicasNotSupportedErr) {
            stream.Replicas = 1;
            status = js_AddStream(nullptr, jetStream_, &stream, nullptr, nullptr);
        }
    }
    if (status != NATS_OK) {
        return refusalOf(status);
    }
    jsConsumerInfo* existing = nullptr;
    status = js_GetConsumerInfo(&existing, jetStream_, streamName, key.c_str(), nullptr, nullptr);
    const auto is = [](const char* found, const std::string& wanted) { return found && found == wanted; };
    const bool isAstray =
        existing && existing->Config &&
        !(is(existing->Config->DeliverSubject, delivery) && is(existing->Config->FilterSubject, filter));
    jsConsumerInfo_Destroy(existing);
    if (isAstray) {
        return Problem{"no-relay",
                       phrase("The relay has a mailbox for this station that delivers elsewhere."),
                       phrase("Have that consumer removed. It is then made anew.")};
    }
    if (status != NATS_NOT_FOUND) {
        return refusalOf(status);
    }
    jsConsumerConfig mailbox;
    jsConsumerConfig_Init(&mailbox);
    mailbox.Durable = key.c_str();
    mailbox.FilterSubject = filter.c_str();
    mailbox.DeliverSubject = delivery.c_str();
    mailbox.DeliverPolicy = js_DeliverAll;
    mailbox.AckPolicy = js_AckExplicit;
    mailbox.AckWait = nanoseconds(5s);
    mailbox.MaxAckPending = 64;
    return refusalOf(js_AddConsumer(nullptr, jetStream_, streamName, &mailbox, nullptr, nullptr));
}

Refusal Relay::publish(const StationKey& to, const Bytes& envelope, Worth worth) {
    const int size = static_cast<int>(envelope.size());
    return refusalOf(
        worth == Worth::Lasting
            ? js_Publish(nullptr, jetStream_, ("plenum.mail." + to).c_str(), envelope.data(), size, nullptr,
                         nullptr)
            : natsConnection_Publish(connection_, ("plenum.live." + to).c_str(), envelope.data(), size));
}

void Relay::acknowledge(const std::string& receipt) {
    if (receipt.starts_with("$JS.ACK.")) {
        natsConnection_PublishString(connection_, receipt.c_str(), "+ACK");
    }
}

bool Relay::isConnected() const {
    return connection_ && natsConnection_Status(connection_) == NATS_CONN_STATUS_CONNECTED;
}

} // namespace plenum
