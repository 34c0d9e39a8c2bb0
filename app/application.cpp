#include "app/application.hpp"

#include <QApplication>

#include <array>

namespace plenum::app {

std::unique_ptr<QCoreApplication> makeApplication(Needs needs) {
    // Qt keeps references to these.
    static int count = 1;
    static std::string name = "plenum";
    static std::array<char*, 2> words{name.data(), nullptr};

    QCoreApplication::setOrganizationName("Plenum");
    QCoreApplication::setApplicationName("Plenum");
    QCoreApplication::setApplicationVersion(PLENUM_VERSION);
    if (needs == Needs::Window) {
        QApplication::setApplicationDisplayName("Plenum");
        QApplication::setDesktopFileName("plenum");
        return std::make_unique<QApplication>(count, words.data());
    }
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    if (needs == Needs::Fonts) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        return std::make_unique<QGuiApplication>(count, words.data());
    }
    return std::make_unique<QCoreApplication>(count, words.data());
}

} // namespace plenum::app
