#pragma once

#include <QCoreApplication>
#include <QSettings>
#include <QTranslator>

#include <array>
#include <functional>

class QMenu;

namespace plenum::ui {

/// What the window remembers between starts. Making it applies the theme and the language, so make it before
/// any widget.
class Preferences {
    Q_DECLARE_TR_FUNCTIONS(Preferences)

public:
    Preferences();

    void addViewChoices(QMenu* menu);

    void rememberFile(const QString& path);
    void listRecentFiles(QMenu* menu, const std::function<void(const QString&)>& open) const;
    QString recentFolder() const;

    QSettings& settings() { return settings_; }

private:
    void followTheme() const;

    void followLanguage();
    void addZoom(QMenu* menu);
    void addMotion(QMenu* menu);
    int zoom() const;
    void addChoices(QMenu* menu, const QString& setting, const QList<std::pair<QString, QString>>& choices);

    QSettings settings_;
    /// The window's words, core's messages, and Qt's own.
    std::array<QTranslator, 3> translators_;
    bool systemIsDark_;
};

} // namespace plenum::ui
