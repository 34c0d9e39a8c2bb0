#pragma once

#include <QJsonObject>
#include <QProcess>

namespace plenum::test {

struct Output {
    int status;
    QString out;
    QString errors;

    QJsonObject json(qsizetype line = 0) const;
};

/// Starts the real program in the repository's folder, with no display and no home.
void start(QProcess& process, const QStringList& arguments);
/// Runs it to its end. The status is -1 if it crashed or hung.
Output call(const QStringList& arguments, const std::string& input = {});

} // namespace plenum::test
