#pragma once

#include "core/cases/edition.hpp"
#include "ui/rehearse/subject.hpp"

#include <QList>

namespace plenum::ui {

struct Example {
    QString title;
    Request request;
};

/// The bundled workflows, the first of which a first start opens, and the bundled programs.
QList<Example> exampleWorkflows();
QList<Example> examplePrograms();

/// The workflows as a new store gets them. It is slow, and any thread may call it.
std::vector<FrozenWorkflow> bundledWorkflows();

} // namespace plenum::ui
