#include "ui/access/bundled_workflows.hpp"

#include "ui/rehearse/examples.hpp"

namespace plenum::ui {

std::vector<FrozenWorkflow> bundledWorkflows() {
    std::vector<FrozenWorkflow> workflows;
    for (const Example& example : exampleWorkflows()) {
        workflows.push_back(*FrozenWorkflow::of(openDocument(example.request.path.toStdString())));
    }
    return workflows;
}

} // namespace plenum::ui
