#include "core/formats/file.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

#include <QFileInfo>
#include <QSaveFile>

namespace plenum {
namespace {

Refusal replaceFile(const std::string& path, std::string_view bytes, bool isPrivate) {
    QSaveFile file(QString::fromStdString(path));
    // Qt 6.4 commits even when writing its last buffer fails, which would put half a file in place of a whole
    // one.
    if (file.open(QIODevice::WriteOnly) &&
        (!isPrivate || file.setPermissions(QFile::ReadOwner | QFile::WriteOwner)) &&
        file.write(QByteArrayView(bytes).toByteArray()) == std::ssize(bytes) && file.flush() &&
        file.commit()) {
        return std::nullopt;
    }
    return Problem{"unwritable-file",
                   phrase("The file cannot be written: %1.", file.errorString().toStdString()),
                   phrase("Check that the folder exists, has room, and may be written to.")};
}

} // namespace

Result<std::string> readFile(const std::string& path) {
    QFile file(QString::fromStdString(path));
    const bool opened = !path.empty() && file.open(QIODevice::ReadOnly);
    const QByteArray bytes = opened ? file.read(limits::fileBytes + 1) : QByteArray();
    if (!opened || file.error() != QFile::NoError) {
        return Problem{std::string(unreadableFile),
                       phrase("The file cannot be read: %1.", file.errorString().toStdString()),
                       phrase("Check its name, and that you may open it.")};
    }
    if (std::cmp_greater(bytes.size(), limits::fileBytes)) {
        return Problem{"limit-file", phrase("The file is larger than 20 MB."),
                       phrase("Remove what is not part of the workflow.")};
    }
    return bytes.toStdString();
}

Refusal writeFile(const std::string& path, std::string_view bytes) {
    return replaceFile(path, bytes, false);
}

Refusal writePrivateFile(const std::string& path, std::string_view bytes) {
    return replaceFile(path, bytes, true);
}

std::string endingOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

} // namespace plenum
