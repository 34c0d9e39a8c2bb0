#include "ui/shell/preferences.hpp"

#include "ui/theme/theme.hpp"
#include "ui/widgets/text.hpp"

#include <QActionGroup>
#include <QFileInfo>
#include <QLibraryInfo>
#include <QMenu>
#include <QStandardPaths>

namespace plenum::ui {

namespace {

/// As GTK's and KDE's own settings say. Qt does not pass the wish on.
bool desktopWantsLessMotion() {
    const auto valueIn = [](const char* file, const char* key) {
        return QSettings(QStandardPaths::locate(QStandardPaths::GenericConfigLocation, file),
                         QSettings::IniFormat)
            .value(key)
            .toString();
    };
    const QString gtk = valueIn("gtk-3.0/settings.ini", "Settings/gtk-enable-animations");
    return gtk == "0" || gtk == "false" || valueIn("kdeglobals", "KDE/AnimationDurationFactor") == "0";
}

} // namespace

Preferences::Preferences() : systemIsDark_(&colours() == &darkColours()) {
    followLanguage();
    followTheme();
    applyZoom(zoom());
    setLessMotion(settings_.value("lessMotion", desktopWantsLessMotion()).toBool());
}

int Preferences::zoom() const {
    constexpr int least = 80;
    constexpr int most = 200;
    return std::clamp(settings_.value("zoom", 100).toInt(), least, most);
}

void Preferences::addZoom(QMenu* menu) {
    const auto add = [&](const char* name, const QString& text, const QList<QKeySequence>& keys, int step) {
        QAction* action = menu->addAction(text, menu, [this, step] {
            settings_.setValue("zoom", step == 0 ? 100 : zoom() + step);
            applyZoom(zoom());
        });
        action->setObjectName(name);
        action->setShortcuts(keys);
    };
    add("zoomIn", tr("Zoom &in"), {Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal}, 10);
    add("zoomOut", tr("Zoom &out"), {Qt::CTRL | Qt::Key_Minus}, -10);
    add("zoomBack", tr("&Usual size"), {Qt::CTRL | Qt::Key_0}, 0);
}

void Preferences::addMotion(QMenu* menu) {
    QAction* action = menu->addAction(tr("Less &motion"), menu, [this](bool isWanted) {
        settings_.setValue("lessMotion", isWanted);
        setLessMotion(isWanted);
    });
    action->setObjectName("lessMotion");
    action->setCheckable(true);
    action->setChecked(wantsLessMotion());
}

void Preferences::followTheme() const {
    const QString choice = settings_.value("theme").toString();
    applyTheme(choice == "dark" || (choice != "light" && systemIsDark_));
}

void Preferences::followLanguage() {
    const QString choice = settings_.value("language", "system").toString();
    const QLocale locale = choice == "system" ? QLocale::system() : QLocale(choice);
    // English has no file, so a system that lists it before Danish would get Danish.
    if (!locale.uiLanguages().value(0).startsWith("en") &&
        translators_[0].load(locale, "plenum", "_", ":/translations")) {
        QCoreApplication::installTranslator(translators_.data());
        if (translators_[1].load(locale, "core", "_", ":/translations")) {
            QCoreApplication::installTranslator(&translators_[1]);
        }
        if (translators_[2].load(locale, "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath))) {
            QCoreApplication::installTranslator(&translators_[2]);
        }
    }
}

void Preferences::addViewChoices(QMenu* menu) {
    addZoom(menu);
    addMotion(menu);
    menu->addSeparator();
    addChoices(menu, "theme",
               {{"system", tr("Theme of the &system")}, {"light", tr("&Light")}, {"dark", tr("&Dark")}});
    menu->addSeparator();
    addChoices(menu->addMenu(tr("Lan&guage, from the next start")), "language",
               {{"system", tr("That of the system")}, {"en", "English"}, {"da", "Dansk (maskinoversat)"}});
}

void Preferences::addChoices(QMenu* menu, const QString& setting,
                             const QList<std::pair<QString, QString>>& choices) {
    auto* group = new QActionGroup(menu);
    for (const auto& [choice, text] : choices) {
        QAction* action = group->addAction(text);
        action->setObjectName(setting + u':' + choice);
        action->setCheckable(true);
        action->setChecked(settings_.value(setting, "system") == choice);
        QObject::connect(action, &QAction::triggered, menu, [this, setting, chosen = choice] {
            settings_.setValue(setting, chosen);
            followTheme();
        });
    }
    menu->addActions(group->actions());
}

void Preferences::rememberFile(const QString& path) {
    constexpr qsizetype mostRecent = 8;
    if (!path.isEmpty() && !path.startsWith(u':')) {
        QStringList recent = settings_.value("recentFiles").toStringList();
        recent.prepend(QFileInfo(path).absoluteFilePath());
        recent.removeDuplicates();
        settings_.setValue("recentFiles", recent.mid(0, mostRecent));
    }
}

void Preferences::listRecentFiles(QMenu* menu, const std::function<void(const QString&)>& open) const {
    menu->clear();
    for (const QString& path : settings_.value("recentFiles").toStringList()) {
        menu->addAction(withoutMnemonic(path), menu, [open, path] { open(path); });
    }
    menu->setEnabled(!menu->isEmpty());
}

QString Preferences::recentFolder() const {
    return QFileInfo(settings_.value("recentFiles").toStringList().value(0, "./")).path();
}

} // namespace plenum::ui
