#pragma once

#include <memory>

class QCoreApplication;

namespace plenum::app {

enum class Needs { Database, Fonts, Window };

/// Qt's application object, with Plenum's name and no more than is needed. Only a window needs a display.
std::unique_ptr<QCoreApplication> makeApplication(Needs needs);

} // namespace plenum::app
