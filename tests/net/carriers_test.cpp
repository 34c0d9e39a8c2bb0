// The real carriers on loopback, with a relay, a peer or a name server that misbehaves.

#include "core/net/carrier.hpp"
#include "tests/support/servers.hpp"
#include "tests/support/window.hpp"

#include <QSemaphore>
#include <QTest>

#include <arpa/inet.h>
#include <dlfcn.h>
#include <netdb.h>
#include <poll.h>
#include <unistd.h>

#include <future>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

/// The name server answers for `slow.test` only once this has been released.
QSemaphore slowAnswer;

} // namespace

/// Every name that ends in `.test` is loopback, and no real name server is asked about one.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" int getaddrinfo(const char* host, const char* service, const addrinfo* hints, addrinfo** found) {
    static const auto real = reinterpret_cast<decltype(&getaddrinfo)>(dlsym(RTLD_NEXT, "getaddrinfo"));
    const std::string_view name = host ? host : "";
    if (name == "slow.test" && slowAnswer.tryAcquire(1, 60'000)) {
        slowAnswer.release();
    }
    return real(name.ends_with(".test") ? "127.0.0.1" : host, service, hints, found);
}

namespace {

constexpr int patience = 20'000;

Card cardAt(const std::string& address, char key) {
    return {cat(key), {address}, std::string(64, key)};
}

bool arrives(Carrier& carrier, const std::string& envelope, const std::function<void()>& meanwhile = [] {}) {
    return QTest::qWaitFor(
        [&] {
            meanwhile();
            const auto arrival = carrier.next();
            if (arrival) {
                arrival->settle();
            }
            return arrival && arrival->envelope == envelope;
        },
        patience);
}

QString troubleOf(const Carrier& carrier) {
    const auto trouble = carrier.trouble();
    return trouble ? q(trouble->text()) : QString();
}

/// One end of a TCP connection on loopback.
class Socket {
public:
    explicit Socket(int handle = socket(AF_INET, SOCK_STREAM, 0)) : handle_(handle) {}
    Socket(const Socket&) = delete;
    Socket& operator=(const Socket&) = delete;
    ~Socket() { close(handle_); }

    /// With `bind` or `connect`.
    void reach(int port, decltype(&connect) how) const {
        const sockaddr_in place{
            AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}, {}};
        insist(how(handle_, reinterpret_cast<const sockaddr*>(&place), sizeof place) == 0, "No socket.");
    }
    void listenAt(int port) const {
        reach(port, bind);
        listen(handle_, 8);
    }
    int accepted() const { return isReady() ? accept(handle_, nullptr, nullptr) : -1; }
    void say(std::string_view text) const {
        insist(send(handle_, text.data(), text.size(), MSG_NOSIGNAL) == std::ssize(text), "Not sent.");
    }
    QByteArray heard() const {
        QByteArray bytes(4096, '\0');
        return bytes.left(isReady() ? std::max<ssize_t>(recv(handle_, bytes.data(), 4096, 0), 0) : 0);
    }

private:
    bool isReady() const {
        pollfd wanted{handle_, POLLIN, 0};
        return poll(&wanted, 1, patience) == 1;
    }

    int handle_;
};

/// As the relay's administrator might.
void askRelay(int port, const std::string& request) {
    const Socket client;
    client.reach(port, connect);
    client.heard();
    client.say(
        cat("CONNECT {\"verbose\":false}\r\nSUB answer 1\r\nPUB $JS.API.", request, " answer 0\r\n\r\n"));
    QByteArray answer;
    while (!answer.contains('}')) {
        const QByteArray more = client.heard();
        insist(!more.isEmpty(), "The relay does not answer.");
        answer += more;
    }
    insist(answer.contains("\"success\":true"), answer);
}

class CarriersTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLostMailboxIsMadeAgain_data() {
        QTest::addColumn<QString>("request");
        QTest::newRow("its consumer") << "CONSUMER.DELETE.PLENUM." + QString(64, u'a');
        QTest::newRow("the whole stream") << "STREAM.DELETE.PLENUM";
    }
    void aLostMailboxIsMadeAgain() {
        QFETCH(QString, request);
        const RelayServers relay(1);
        const Card ward = cardAt(relay.address(), 'a');
        const auto reader = relayCarrier(ward, {}, [] {});
        const auto writer = relayCarrier(cardAt(relay.address(), 'b'), {}, [] {});
        writer->send(ward, "before", Worth::Lasting);
        QVERIFY(arrives(*reader, "before"));
        askRelay(relay.port(0), request.toStdString());
        writer->send(ward, "after", Worth::Lasting);
        QVERIFY(arrives(*reader, "after"));
    }

    void aDeniedSubscriptionIsSaidAndSendingGoesOn() {
        const Scratch files;
        const RelayServers relay(1, "authorization { users = [{user: deaf, password: sample, permissions: "
                                    "{subscribe: {deny: 'plenum.deliver.>'}}},\n"
                                    "{user: station, password: sample, permissions: {\n"
                                    "publish: ['plenum.mail.*', 'plenum.live.*', '$JS.ACK.PLENUM.>', "
                                    "'$JS.API.STREAM.INFO.PLENUM', '$JS.API.STREAM.CREATE.PLENUM',\n"
                                    "'$JS.API.CONSUMER.INFO.PLENUM.*', '$JS.API.CONSUMER.CREATE.PLENUM.>', "
                                    "'$JS.API.CONSUMER.DURABLE.CREATE.PLENUM.*'],\n"
                                    "subscribe: ['plenum.deliver.*', 'plenum.live.*', '_INBOX.>']}}] }");
        const auto as = [&](const std::string& user) {
            return RelayAccess{files.write(q(user), user + ":sample").toStdString()};
        };
        const Card office = cardAt(relay.address(), 'b');
        // These are the permissions that the manual gives, and must be enough.
        const auto hearing = relayCarrier(office, as("station"), [] {});
        hearing->send(office, "to itself", Worth::Lasting);
        QVERIFY(arrives(*hearing, "to itself"));
        const auto deaf = relayCarrier(cardAt(relay.address(), 'a'), as("deaf"), [] {});
        QTRY_VERIFY_WITH_TIMEOUT(troubleOf(*deaf).contains("plenum.deliver."), patience);
        deaf->send(office, "still heard", Worth::Lasting);
        QVERIFY(arrives(*hearing, "still heard"));
        QCOMPARE(troubleOf(*hearing), "");
    }

    void aRelayThatStallsInTheHandshakeIsSaidAndDoesNotHoldTheClosing() {
        const int port = freePort();
        std::future<void> closed;
        const Socket relay;
        relay.listenAt(port);
        auto carrier = relayCarrier(cardAt(cat("tls://127.0.0.1:", port), 'a'), {}, [] {});
        std::vector<std::unique_ptr<Socket>> stalled;
        // The second connection shows that the first was given up.
        while (stalled.size() < 2) {
            const Socket& connection = *stalled.emplace_back(std::make_unique<Socket>(relay.accepted()));
            connection.say("INFO "
                           "{\"server_id\":\"sample\",\"version\":\"2.9.0\",\"tls_required\":true,\"max_"
                           "payload\":1048576}\r\n");
            QVERIFY(connection.heard().startsWith('\x16'));
        }
        VERIFY_CONTAINS(troubleOf(*carrier), "did not answer");
        closed = std::async(std::launch::async, [gone = std::move(carrier)]() mutable { gone.reset(); });
        QCOMPARE(closed.wait_for(std::chrono::milliseconds(patience)), std::future_status::ready);
    }

    void theSystemsAuthoritiesVouchForARelay() {
        const Scratch files;
        QCOMPARE(QProcess::execute("openssl",
                                   {"req", "-batch", "-x509", "-newkey", "ed25519", "-nodes", "-subj",
                                    "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-keyout",
                                    files.path("relay.key"), "-out", files.path("relay.pem")}),
                 0);
        const RelayServers relay(
            1, QString("tls { cert_file: '%1.pem', key_file: '%1.key' }").arg(files.path("relay")));
        const Card ward = cardAt(cat("tls://localhost:", relay.port(0)), 'a');
        auto carrier = relayCarrier(ward, {}, [] {});
        QTRY_VERIFY_WITH_TIMEOUT(troubleOf(*carrier).contains("The relay cannot be used"), patience);
        carrier.reset();
        // This is how OpenSSL is told where a system keeps them.
        qputenv("SSL_CERT_FILE", files.path("relay.pem").toUtf8());
        carrier = relayCarrier(ward, {}, [] {});
        carrier->send(ward, "vouched for", Worth::Lasting);
        QVERIFY(arrives(*carrier, "vouched for"));
    }

    void oneSlowNameHoldsUpNoOtherPeer() {
        const auto station = [](const char* host, char key) {
            const int port = freePort();
            return std::pair(directCarrier(cardAt(cat("tcp://127.0.0.1:", port), key), [] {}),
                             cardAt(cat("tcp://", host, ':', port), key));
        };
        const auto ward = station("127.0.0.1", 'a');
        const auto slow = station("slow.test", 'b');
        const auto quick = station("quick.test", 'c');
        const auto keepWorking = [&] { ward.first->next(); };
        ward.first->send(slow.second, "late", Worth::Lasting);
        ward.first->send(quick.second, "at once", Worth::Lasting);
        const bool wasNotHeldUp = arrives(*quick.first, "at once", keepWorking);
        slowAnswer.release();
        QVERIFY(wasNotHeldUp);
        QVERIFY(arrives(*slow.first, "late", keepWorking));
    }
};

} // namespace

QTEST_GUILESS_MAIN(CarriersTest)
#include "carriers_test.moc"
