#include "app/commands.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

using namespace plenum::app;

int dispatch(int argc, char** argv) {
    CLI::App app(
        "Plenum runs clinical workflows in which each step is agreed. With no command it opens the window.",
        "plenum");
    app.set_version_flag("--version", "plenum " PLENUM_VERSION);
    app.require_subcommand(0, 1);
    Arguments arguments;
    Exit (*chosen)(const Arguments&) = nullptr;
    std::string opened;
    app.add_option("FILE", opened, "A matrix or a .mps program to open in the window");

    const auto command = [&](const char* name, const char* purpose, Exit (*function)(const Arguments&),
                             const char* file = "A matrix (CSV, TSV, XLSX, ODS, JSON) or a .mps program") {
        CLI::App* added =
            app.add_subcommand(name, purpose)->callback([&chosen, function] { chosen = function; });
        added->add_option("FILE", arguments.file, file)->required();
        return added;
    };
    const auto withExplicit = [&](CLI::App* added) {
        added->add_flag("--explicit", arguments.explicitForm,
                        "Use the paper's encoding, with one sum per state");
        return added;
    };
    const auto addRole = [&](CLI::App* added) {
        return added->add_option("--role", arguments.role, "A role's name, or its number");
    };

    command("check", "Check a matrix and the types of its roles, or type check a program", check)
        ->add_flag("--json", arguments.json, "Write the result as JSON");
    withExplicit(command("global", "Print the global type", global))
        ->add_flag("--stats", arguments.stats, "Count its states and branches instead");
    addRole(withExplicit(command("local", "Print a role's local type", local)))->required();
    addRole(withExplicit(command("program", "Print the whole program, or one role's process", program)));
    CLI::App* verifying = command("verify", "Check a hand-written role against a matrix", verify, "A matrix");
    verifying->add_option("PROCESS", arguments.secondFile, "The role's process, as a .mps file")->required();
    addRole(verifying)->required();
    command("erase", "Print the program without symmetric sums", erase);
    CLI::App* running = command("run", "Run a case from JSON lines on standard input, or run a program", run);
    running->add_option("--seed", arguments.seed, "Seed for every random pick")
        ->check(CLI::NonNegativeNumber);
    running->add_option("--max-steps", arguments.maxSteps, "Stop a program after this many steps")
        ->check(CLI::NonNegativeNumber);
    running->add_flag("--trace", arguments.trace, "Print each link, message and agreement of a program");
    command("convert", "Convert a matrix to another format", convert, "A matrix")
        ->add_option("OUT", arguments.secondFile, "The file to write: .json, .csv, .tsv or .xlsx")
        ->required();
    CLI::App* drawing = command("graph", "Draw the flow of a matrix", graph, "A matrix");
    drawing->add_option("OUT", arguments.secondFile, "The file to write: .svg, .png or .pdf")->required();
    drawing->add_flag("--states", arguments.states, "Draw its states instead");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : static_cast<int>(Exit::BadCall);
    }
    if (!chosen) {
        return window(opened, argv[0]);
    }
    if (!opened.empty()) {
        std::cerr << "plenum: the command comes before the file. See plenum --help.\n";
        return static_cast<int>(Exit::BadCall);
    }
    const Exit status = chosen(arguments);
    if (!std::cout.flush()) {
        std::cerr << "plenum: the output could not be written.\n";
        return static_cast<int>(Exit::BadCall);
    }
    return static_cast<int>(status);
}

} // namespace

int main(int argc, char** argv) {
    try {
        return dispatch(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << "plenum: internal error: " << error.what() << '\n';
        return static_cast<int>(Exit::BadCall);
    }
}
