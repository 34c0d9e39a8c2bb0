#pragma once

#include "core/base/problem.hpp"
#include "ui/design/editor.hpp"

#include <QLockFile>
#include <QTimer>

namespace plenum::ui {

/// Where the draft is kept: its own file, and until that is saved, a copy that outlives a crash.
class DesignFile : public QObject {
    Q_OBJECT

public:
    explicit DesignFile(Editor& editor);

    /// `path` is empty for a new matrix.
    void open(const Draft& draft, const QString& path);
    const QString& path() const { return path_; }
    /// Only a native file is saved in place. Writing to a spreadsheet would lose all else that it holds.
    bool canSaveInPlace() const;
    const Draft& savedDraft() const { return saved_; }

    /// Whether the file is no longer what was last read or written.
    bool hasChangedOnDisk() const;
    /// Atomic. After a failure, the old file and the edits are both as they were.
    Refusal save(const QString& path);

    /// Takes up the unsaved edits of a Plenum that did not end properly, if there are any.
    bool recover();
    /// For when the person chooses to give the edits up.
    void dropRecoveryCopy();

private:
    void writeRecoveryCopy();

    Editor& editor_;
    QString path_;
    Draft saved_;
    QByteArray digest_;
    QString recoveryPath_;
    /// Tells other Plenums that this one's copy is not theirs to recover.
    QLockFile lock_;
    QTimer recoveryTimer_;
};

} // namespace plenum::ui
