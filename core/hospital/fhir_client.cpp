#include "core/hospital/fhir_client.hpp"

#include "core/base/limits.hpp"
#include "core/formats/fhir/resource.hpp"
#include "core/system/system.hpp"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QSslConfiguration>
#include <QTimer>

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

bool haveOneOrigin(const QUrl& a, const QUrl& b) {
    const int usual = a.scheme() == "https" ? 443 : 80;
    return a.scheme() == b.scheme() && a.host() == b.host() && a.port(usual) == b.port(usual) &&
           a.userInfo() == b.userInfo();
}

/// It is a number of seconds, or a time, which is held against the server's own clock if it gives that.
Duration retryAfterOf(const QNetworkReply& reply) {
    const auto timeIn = [&](const char* header) {
        return QDateTime::fromString(QString::fromLatin1(reply.rawHeader(header)).replace("GMT", "+0000"),
                                     Qt::RFC2822Date);
    };
    const QDateTime until = timeIn("Retry-After");
    const QDateTime now = timeIn("Date").isValid() ? timeIn("Date") : QDateTime::currentDateTimeUtc();
    return Duration(std::max<qint64>(
        until.isValid() ? now.secsTo(until) : reply.rawHeader("Retry-After").toLongLong(), 0));
}

/// Of an OperationOutcome, or of OAuth's error.
std::string reasonIn(const Json& outcome) {
    std::vector<std::string> parts{fhir::textAt(outcome, {"error"}),
                                   fhir::textAt(outcome, {"error_description"})};
    for (const Json* issue : fhir::itemsAt(outcome, "issue")) {
        parts.push_back(fhir::textAt(*issue, {"details", "text"}));
        parts.push_back(fhir::textAt(*issue, {"diagnostics"}));
    }
    std::erase(parts, "");
    return squeezed(join(parts, "; "));
}

QByteArray formEncoded(const std::string& text) {
    return QByteArray::fromStdString(text).toPercentEncoding();
}

QByteArray basicCredentialsOf(const RecordServer& server) {
    return (formEncoded(server.client) + ':' + formEncoded(server.secret)).toBase64();
}

/// A server may quote the request that it refuses.
Problem refusedBy(const RecordServer& server, const std::string& token, const std::string& status,
                  const std::string& reason) {
    constexpr qsizetype longest = 600;
    QString words = QString::fromStdString(reason);
    for (const std::string& secret :
         {token, server.secret, server.secret.empty() ? "" : basicCredentialsOf(server).toStdString()}) {
        if (!secret.empty()) {
            words.replace(QString::fromStdString(secret), "…");
        }
    }
    words = words.size() > longest ? words.left(longest) + "…" : words;
    return {"server-refused", words.isEmpty()
                                  ? phrase("The server refused, with %1.", status)
                                  : phrase("The server refused, with %1: %2", status, words.toStdString())};
}

} // namespace

struct FhirClient::Reply {
    /// 0 unless the whole of an answer came.
    int status = 0;
    std::string body = {};
    QUrl location = {};
    Phrase failure = {};
};

FhirClient::FhirClient(RecordServer server)
    : server_(std::move(server)), token_(server_.token), network_(std::make_unique<QNetworkAccessManager>()) {
    if (system::isLoopback(QUrl(QString::fromStdString(server_.address)).host().toStdString())) {
        network_->setProxy(QNetworkProxy::NoProxy);
    }
}

FhirClient::~FhirClient() = default;

void FhirClient::exchange(QNetworkRequest request, const QByteArray& body,
                          std::function<void(const Reply&)> done) {
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    if (!server_.authority.empty() && request.url().scheme() == "https") {
        QSslConfiguration tls = request.sslConfiguration();
        tls.setCaCertificates(QSslCertificate::fromPath(QString::fromStdString(server_.authority)));
        request.setSslConfiguration(tls);
    }
    QNetworkReply* reply = body.isEmpty() ? network_->get(request) : network_->post(request, body);
    QTimer::singleShot(server_.patience, reply, &QNetworkReply::abort);
    QObject::connect(reply, &QNetworkReply::downloadProgress, reply, [reply](qint64 received) {
        if (std::cmp_greater(received, limits::fileBytes)) {
            reply->abort();
        }
    });
    const auto take = [this, reply, done = std::move(done)] {
        reply->deleteLater();
        const int status = reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
        const bool isWhole = status >= 400 || (status > 0 && reply->error() == QNetworkReply::NoError);
        rest_ = isWhole ? retryAfterOf(*reply) : Duration(30);
        if (!isWhole) {
            done({.failure = reply->error() == QNetworkReply::OperationCanceledError
                                 ? phrase("its answer took too long, or was too large")
                                 : verbatim(reply->errorString().toStdString())});
            return;
        }
        done({status, reply->isOpen() ? reply->readAll().toStdString() : "",
              reply->url().resolved(QUrl::fromEncoded(reply->rawHeader("Location")))});
    };
    QObject::connect(reply, &QNetworkReply::finished, &waiting_, take, Qt::QueuedConnection);
}

Result<Json> FhirClient::contentOf(const Reply& reply) const {
    if (reply.status == 0) {
        return Problem{"server-down", phrase("There is no answer from the server: %1.", reply.failure),
                       phrase("Check its address and its certificate, and that it is running.")};
    }
    Json json;
    if (parseJson(reply.body, json) || !json.is_object()) {
        return Problem{"not-fhir",
                       trimmed(reply.body).starts_with('<')
                           ? phrase("The server answered %1 with a web page.", reply.status)
                           : phrase("The server answered %1 with something that is not FHIR.", reply.status),
                       phrase("Check its address, and any proxy or sign-in page on the way.")};
    }
    if (reply.status / 100 != 2 || fhir::textAt(json, {"resourceType"}) == "OperationOutcome") {
        return refusedBy(server_, token_, cat(reply.status), reasonIn(json));
    }
    return json;
}

void FhirClient::fetchToken(Call call) {
    QNetworkRequest request(QUrl(QString::fromStdString(server_.tokenAddress)));
    request.setHeader(QNetworkRequest::ContentTypeHeader, "application/x-www-form-urlencoded");
    request.setRawHeader("Accept", "application/json");
    request.setRawHeader("Authorization", "Basic " + basicCredentialsOf(server_));
    const QByteArray form = "grant_type=client_credentials" +
                            (server_.scope.empty() ? QByteArray() : "&scope=" + formEncoded(server_.scope));
    exchange(request, form, [this, call = std::move(call)](const Reply& reply) mutable {
        const auto answer = contentOf(reply);
        token_ = answer ? fhir::textAt(*answer, {"access_token"}) : "";
        if (token_.empty() || token_.find_first_of("\r\n") != std::string::npos) {
            token_.clear();
            call.done(Problem{"no-token",
                              phrase("Plenum could not sign in to the server. %1",
                                     answer ? phrase("It gave no token.") : answer.problem().message),
                              phrase("Check the token address, the client and its secret.")});
            return;
        }
        const auto life = answer->find("expires_in");
        const double seconds = life != answer->end() && life->is_number() ? life->get<double>() : 300;
        tokenLife_.setRemainingTime(static_cast<qint64>(std::clamp(seconds, 0.0, 86'400.0) * 900));
        call.hasNewToken = true;
        begin(std::move(call));
    });
}

void FhirClient::begin(Call call) {
    if (!haveOneOrigin(QUrl(QString::fromStdString(server_.address)), call.url)) {
        rest_ = {};
        const Problem elsewhere{
            "other-host",
            phrase("The server points to another place, %1, where Plenum does not follow.",
                   inQuotes(call.url.toString(QUrl::RemoveUserInfo | QUrl::RemovePath | QUrl::RemoveQuery)
                                .toStdString())),
            phrase("If that is the server's true address, set it up so.")};
        QTimer::singleShot(0, &waiting_, [done = std::move(call.done), elsewhere] { done(elsewhere); });
        return;
    }
    if (!server_.client.empty() && !call.hasNewToken && (token_.empty() || tokenLife_.hasExpired())) {
        fetchToken(std::move(call));
        return;
    }
    QNetworkRequest request(call.url);
    request.setRawHeader("Accept", "application/fhir+json");
    if (!call.body.isEmpty()) {
        request.setHeader(QNetworkRequest::ContentTypeHeader, "application/fhir+json; charset=utf-8");
    }
    if (!token_.empty()) {
        request.setRawHeader("Authorization", QByteArray::fromStdString("Bearer " + token_));
    }
    exchange(request, call.body, [this, call](const Reply& reply) { finish(call, reply); });
}

void FhirClient::finish(Call call, const Reply& reply) {
    constexpr int mostRedirects = 3;
    const bool keepsMethod = reply.status == 307 || reply.status == 308;
    if (reply.status == 401 && !server_.client.empty() && !call.hasNewToken) {
        fetchToken(std::move(call));
    } else if (reply.status / 100 == 3 && (keepsMethod || call.body.isEmpty()) &&
               ++call.redirects <= mostRedirects) {
        call.url = reply.location;
        begin(std::move(call));
    } else {
        call.done(contentOf(reply));
    }
}

void FhirClient::get(const std::string& address, Done done) {
    begin({QUrl(QString::fromStdString(server_.address + '/'))
               .resolved(QUrl::fromEncoded(QByteArray::fromStdString(address))),
           {},
           std::move(done)});
}

void FhirClient::transact(const std::string& bundle, std::function<void(const Refusal&)> done) {
    const auto check = [this, count = Json::parse(bundle).at("entry").size()](const Json& answer) -> Refusal {
        const std::vector<const Json*> entries = fhir::itemsAt(answer, "entry");
        for (const Json* entry : entries) {
            if (const std::string status = fhir::textAt(*entry, {"response", "status"});
                !status.starts_with('2')) {
                const Json::json_pointer outcome("/response/outcome");
                return refusedBy(server_, token_, inQuotes(status),
                                 entry->contains(outcome) ? reasonIn(entry->at(outcome)) : "");
            }
        }
        if (fhir::textAt(answer, {"type"}) != "transaction-response" || entries.size() != count) {
            return Problem{"not-fhir",
                           phrase("The server's answer does not say that it has kept the whole record."),
                           phrase("Check that it takes transactions.")};
        }
        return std::nullopt;
    };
    begin({QUrl(QString::fromStdString(server_.address)), QByteArray::fromStdString(bundle),
           [check, done = std::move(done)](const Result<Json>& answer) {
               done(answer ? check(*answer) : answer.problem());
           }});
}

void FhirClient::test(std::function<void(const Result<Phrase>&)> done) {
    get("metadata", [this, done = std::move(done)](const Result<Json>& statement) {
        if (!statement || !fhir::textAt(*statement, {"fhirVersion"}).starts_with("4.0")) {
            done(statement ? Problem{"not-fhir", phrase("The server does not say that it speaks FHIR R4."),
                                     phrase("Check its address.")}
                           : statement.problem());
            return;
        }
        get("Patient?identifier=plenum-test", [done](const Result<Json>& found) {
            done(found ? Result<Phrase>(phrase("The server answers, speaks FHIR R4, and lets Plenum search "
                                               "for patients. Nothing was written to it."))
                       : found.problem());
        });
    });
}

} // namespace plenum
