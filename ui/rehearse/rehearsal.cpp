#include "ui/rehearse/rehearsal.hpp"

#include "ui/forms/local_time.hpp"
#include "ui/rehearse/matrix_stage.hpp"
#include "ui/rehearse/program_stage.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

Rehearsal::Rehearsal(std::shared_ptr<const Subject> subject)
    : subject_(std::move(subject)), start_(QDateTime::currentDateTime()) {
    reset();
}

void Rehearsal::reset() {
    if (const auto& workflow = subject_->workflow) {
        stage_ = std::make_unique<MatrixStage>(*workflow, start_, [this] { return now(); }, patient_);
    } else {
        stage_ = std::make_unique<ProgramStage>(subject_->document, start_);
    }
    pending_.clear();
}

QList<Form::Input> Rehearsal::inputsOf(const Move& move) const {
    return move.reply.texts.isEmpty() || move.reply.command ? QList<Form::Input>()
                                                            : stage_->inputs(move.pane, move.reply.label);
}

Refusal Rehearsal::apply(const Move& move) {
    const Reply& reply = move.reply;
    const auto inputs = inputsOf(move);
    QStringList keys;
    if (auto refusal = stage_->apply(move)) {
        return refusal;
    }
    for (qsizetype i = 0; i < inputs.size(); ++i) {
        keepDraft(drafts_[move.pane], inputs[i], reply.texts[i]);
        keys.push_back(inputs[i].key);
    }
    if (!keys.isEmpty()) {
        pending_.push_back({move.pane, reply.round, reply.label, keys});
    }
    std::vector<Pending> standing;
    for (Pending& entry : pending_) {
        const Seat& seat = stage_->seat(entry.pane);
        const auto round = static_cast<std::size_t>(entry.round.number);
        // A round with no label is an amendment, which this entry was if it has only just been made.
        const bool isNew = !keys.isEmpty() && &entry == &pending_.back();
        if (entry.round < seat.round() &&
            (seat.record().agreed[round] == entry.label || (isNew && !seat.record().agreed[round]))) {
            std::ranges::for_each(entry.keys, [&](const QString& key) { drafts_[entry.pane].remove(key); });
        } else if (entry.round == seat.round() || seat.answerTo(entry.label) == Answer::Accepted) {
            entry.round = seat.round();
            standing.push_back(std::move(entry));
        }
    }
    pending_ = std::move(standing);
    return std::nullopt;
}

Refusal Rehearsal::reply(int pane, const Reply& reply) {
    const Move move{pane, reply, localTimeOf(now())};
    if (auto refusal = apply(move)) {
        return refusal;
    }
    turns_.push_back({move});
    oblige();
    return std::nullopt;
}

void Rehearsal::oblige() {
    // Roles that all oblige could take a program round a loop for ever.
    constexpr int mostMoves = 200;
    for (int made = 0; made < mostMoves; ++made) {
        std::optional<Move> next;
        for (const Pane& pane : stage_->panes()) {
            for (const Label label :
                 !next && isObliging(pane.id) ? stage_->othersSteps(pane.id) : std::vector<Label>()) {
                if (const Seat& seat = stage_->seat(pane.id);
                    !next && seat.ballot().entry(label, seat.role()).serial == 0) {
                    next = Move{pane.id, {seat.round(), label}, localTimeOf(now())};
                }
            }
        }
        if (!next || apply(*next)) {
            return;
        }
        turns_.back().push_back(*next);
    }
}

void Rehearsal::setObliging(int pane, bool obliging) {
    if (!obliging) {
        obliging_.erase(pane);
        return;
    }
    obliging_.insert(pane);
    turns_.emplace_back();
    oblige();
    if (turns_.back().empty()) {
        turns_.pop_back();
    }
}

std::optional<QString> Rehearsal::play() {
    const Stage::Suggestion next = stage_->suggest(drafts_, random_);
    if (!next.move) {
        return next.obstacle;
    }
    advanceTo(next.at.value_or(now()));
    const Refusal refusal = reply(next.move->pane, next.move->reply);
    return refusal ? std::optional(qt(refusal->text())) : std::nullopt;
}

void Rehearsal::stepBack() {
    if (turns_.empty()) {
        return;
    }
    const Move undone = turns_.back().front();
    turns_.pop_back();
    const std::map<int, FormDrafts> typed = drafts_;
    reset();
    for (const auto& turn : turns_) {
        // Each was taken before, and the same inputs rebuild the same state.
        std::ranges::for_each(turn, [this](const Move& move) { std::ignore = apply(move); });
    }
    // What people had typed comes back, except into fields that an acceptance has locked.
    const std::map<int, FormDrafts> replayed = drafts_;
    for (const auto& [pane, drafts] : typed) {
        drafts_[pane] = drafts;
    }
    for (const Pending& entry : pending_) {
        if (stage_->seat(entry.pane).answerTo(entry.label) == Answer::Accepted) {
            std::ranges::for_each(entry.keys, [&](const QString& key) {
                drafts_[entry.pane][key] = replayed.at(entry.pane)[key];
            });
        }
    }
    const auto inputs = inputsOf(undone);
    for (qsizetype i = 0; i < inputs.size(); ++i) {
        keepDraft(drafts_[undone.pane], inputs[i], undone.reply.texts[i]);
    }
}

void Rehearsal::restart() {
    turns_.clear();
    ahead_ = {};
    for (auto& entry : drafts_) {
        entry.second.clear();
    }
    start_ = QDateTime::currentDateTime();
    reset();
}

bool Rehearsal::hasPatient() const {
    return subject_->workflow && std::ranges::any_of(subject_->workflow->matrix->actions, &Action::asksChart);
}

void Rehearsal::restartWith(TrialChart patient) {
    patient_ = std::move(patient);
    restart();
}

} // namespace plenum::ui
