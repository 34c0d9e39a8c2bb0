#include "ui/shell/preferences.hpp"

#include "ui/theme/text.hpp"
#include "ui/theme/theme.hpp"

#include <QActionGroup>
#include <QFileInfo>
#include <QMenu>

namespace plenum::ui {

Preferences::Preferences() : systemIsDark_(&colours() == &darkColours()) {
    followTheme();
}

void Preferences::followTheme() const {
    const QString choice = settings_.value("theme").toString();
    applyTheme(choice == "dark" || (choice != "light" && systemIsDark_));
}

void Preferences::addViewChoices(QMenu* menu) {
    auto* themes = new QActionGroup(menu);
    for (const auto& [choice, text] : {std::pair("system", tr("Theme of the &system")),
                                       std::pair("light", tr("&Light")), std::pair("dark", tr("&Dark"))}) {
        QAction* action = themes->addAction(text);
        action->setObjectName(QString("theme:") + choice);
        action->setCheckable(true);
        action->setChecked(settings_.value("theme", "system") == choice);
        QObject::connect(action, &QAction::triggered, menu, [this, chosen = QString(choice)] {
            settings_.setValue("theme", chosen);
            followTheme();
        });
    }
    menu->addActions(themes->actions());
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
