#include "ui/shell/preferences.hpp"

#include "ui/theme/theme.hpp"
#include "ui/widgets/text.hpp"

#include <QActionGroup>
#include <QFileInfo>
#include <QLibraryInfo>
#include <QMenu>

namespace plenum::ui {

Preferences::Preferences() : systemIsDark_(&colours() == &darkColours()) {
    followLanguage();
    followTheme();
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
        if (translators_[1].load(locale, "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath))) {
            QCoreApplication::installTranslator(&translators_[1]);
        }
    }
}

void Preferences::addViewChoices(QMenu* menu) {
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
