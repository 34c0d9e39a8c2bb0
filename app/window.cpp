#include "app/commands.hpp"
#include "ui/shell/examples.hpp"
#include "ui/shell/main_window.hpp"

#include <QApplication>

#include <array>
#include <iostream>

namespace plenum::app {

int window(const std::string& file, char* executable) {
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        std::cerr << "plenum: there is no display to open the window on. `plenum --help` lists the commands "
                     "that need none.\n";
        return static_cast<int>(Exit::BadCall);
    }
    int count = 1;
    std::array<char*, 2> arguments{executable, nullptr};
    const QApplication application(count, arguments.data());
    QApplication::setOrganizationName("Plenum");
    QApplication::setApplicationName("Plenum");
    QApplication::setApplicationDisplayName("Plenum");
    QApplication::setApplicationVersion(PLENUM_VERSION);

    ui::MainWindow main;
    if (!file.empty()) {
        main.open({QString::fromStdString(file)});
    } else if (!main.recover()) {
        main.open(ui::exampleWorkflows().first().request);
    }
    main.show();
    return QApplication::exec();
}

} // namespace plenum::app
