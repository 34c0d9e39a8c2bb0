#include "tests/support/command.hpp"

#include <QJsonDocument>

namespace plenum::test {

QJsonObject Output::json(qsizetype line) const {
    return QJsonDocument::fromJson(out.split(u'\n').value(line).toUtf8()).object();
}

void start(QProcess& process, const QStringList& arguments) {
    process.setWorkingDirectory(PLENUM_ROOT);
    process.setEnvironment({"LC_ALL=C.UTF-8"});
    process.start(PLENUM_PROGRAM, arguments);
}

Output call(const QStringList& arguments, const std::string& input) {
    QProcess process;
    start(process, arguments);
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    const bool ended = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

} // namespace plenum::test
