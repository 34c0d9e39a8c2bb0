#include "tests/support/sample_store.hpp"

#include "core/store/stored_script.hpp"

#include <QJsonDocument>
#include <QJsonObject>

#include <csignal>

namespace plenum::test {

QString codeOf(const Refusal& refusal) {
    return refusal ? q(refusal->code) : "ok";
}

const Passphrase& samplePassphrase() {
    static const Passphrase made = must(Passphrase::make(samplePhrase));
    return made;
}

FrozenWorkflow frozenFile(const std::string& file) {
    return must(FrozenWorkflow::of(openDocument(pathOf(file))));
}

FrozenWorkflow frozenTable(const std::string& csv) {
    return must(FrozenWorkflow::of(examineDraft(readCsv(csv).draft.value(), "table.csv")));
}

FrozenWorkflow frozenDespiteHazards(const Document& document) {
    Draft draft = document.draft.value();
    draft.title = document.title;
    return FrozenWorkflow::of(draft, document.matrix->version);
}

void SampleStore::reopen() {
    close();
    store_ = must(Store::open(folder().toStdString(), Store::Use::Work, [this] { return now; }, key));
}

const Actor& SampleStore::admin() {
    if (!admin_) {
        admin_ = must(store_->found({{}, "Sample Admin"}, samplePassphrase(), {}));
    }
    return *admin_;
}

Actor SampleStore::add(const std::string& name, const std::vector<std::string>& roles) {
    must(store_->people().add(admin(), {{}, name, roles}, samplePassphrase()));
    return must(store_->people().signIn(name, samplePhrase));
}

std::string SampleStore::start(const Actor& actor, const FrozenWorkflow& workflow, Charter charter) {
    if (admin_) {
        must(store_->library().publish(*admin_, workflow));
    }
    return must(store_->cases().start(actor, std::move(charter), workflow));
}

QString SampleStore::say(const Actor& actor, const std::string& id, const std::string& line) const {
    const auto answer = StoredScript(*store_, actor, id).answer(line);
    return answer ? QJsonDocument::fromJson(QByteArray::fromStdString(*answer))["code"].toString("ok")
                  : codeOf(answer);
}

QString SampleStore::state(const Actor& actor, const std::string& id) const {
    return q(must(StoredScript(*store_, actor, id).state()));
}

void SampleStore::tamper(const std::string& sql) {
    close();
    {
        Database database(folder().toStdString() + "/plenum.db");
        for (const std::string& statement : split(sql, ";")) {
            database.run(statement);
        }
    }
    reopen();
}

FullDisk::FullDisk() {
    getrlimit(RLIMIT_FSIZE, &ample_);
    const rlimit tight{1, ample_.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
}

FullDisk::~FullDisk() {
    setrlimit(RLIMIT_FSIZE, &ample_);
}

} // namespace plenum::test
