#pragma once

#include "core/formulas/fields/field.hpp"

#include <QDateTime>
#include <QStringList>

namespace plenum::ui {

/// What a person has typed for a field. A date or a local time may mean two things or nothing, and is never
/// guessed.
class TypedEntry {
public:
    /// A bare `14:05` is taken for the day on which it lies nearest to `now`.
    TypedEntry(Field::Kind kind, const QString& typed, const QDateTime& now = QDateTime::currentDateTime());

    /// Ready for `readEntry`, which refuses it unless it means one thing.
    const std::string& text() const { return text_; }
    /// Why it does not, where there is more to say than that it is no date.
    const QString& trouble() const { return trouble_; }
    /// What it could mean, each as it can be typed. Empty if it was typed in full.
    const QStringList& readings() const { return readings_; }

private:
    void take(const Values& values, bool isInFull);

    std::string text_;
    QString trouble_;
    QStringList readings_;
};

/// What a step's bare `14:05` is taken to be near. One up to three hours ahead is then refused as a slip, and
/// any other is in the past.
inline DateTime likelyStepTime(DateTime now) {
    return now - std::chrono::hours(9);
}

/// Reads and checks what was typed for a field, with a problem in the form's own words.
Result<Value> readTyped(const Field& field, const QString& typed,
                        const QDateTime& now = QDateTime::currentDateTime());

} // namespace plenum::ui
