#include "app/application.hpp"
#include "app/commands.hpp"
#include "core/system/system.hpp"
#include "ui/shell/main_window.hpp"

#include <QApplication>

#include <array>
#include <iostream>

namespace plenum::app {

Exit window(const Arguments& arguments) {
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            qEnvironmentVariableIsEmpty)) {
        std::cerr << "plenum: there is no display to open the window on. `plenum --help` lists the commands "
                     "that need none.\n";
        return Exit::BadCall;
    }
    system::surviveFileSizeLimit();
    const auto application = makeApplication(Needs::Window);
    ui::MainWindow main(QString::fromStdString(arguments.store), QString::fromStdString(arguments.keyFile));
    main.start(QString::fromStdString(arguments.file));
    main.show();
    if (arguments.wall) {
        main.showWall();
    }
    return QApplication::exec() == 0 ? Exit::Fine : Exit::BadCall;
}

} // namespace plenum::app
