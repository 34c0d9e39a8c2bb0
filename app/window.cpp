#include "app/application.hpp"
#include "app/commands.hpp"
#include "ui/shell/main_window.hpp"

#include <QApplication>

#include <array>
#include <csignal>
#include <iostream>

namespace plenum::app {

Exit window(const Arguments& arguments) {
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        std::cerr << "plenum: there is no display to open the window on. `plenum --help` lists the commands "
                     "that need none.\n";
        return Exit::BadCall;
    }
    std::signal(SIGXFSZ, SIG_IGN);
    const auto application = makeApplication(Needs::Window);
    ui::MainWindow main(QString::fromStdString(arguments.store));
    main.start(QString::fromStdString(arguments.file));
    main.show();
    return QApplication::exec() == 0 ? Exit::Fine : Exit::BadCall;
}

} // namespace plenum::app
