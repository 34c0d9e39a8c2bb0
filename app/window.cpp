#include "app/commands.hpp"
int plenum::app::window(const std::string&, char*) {
    return 2;
}
