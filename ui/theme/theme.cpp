#include "ui/theme/theme.hpp"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QPainter>
#include <QPalette>
#include <QPointer>
#include <QStyle>
#include <QSvgRenderer>
#include <QWidget>

#include <numeric>

namespace plenum::ui {
namespace {

/// A text box takes its ink from the palette. If the sheet gave it one, its placeholder would be too faint.
constexpr auto styleSheet = R"(
QPushButton { background: @surface; color: @text; border: 1px solid @outline; border-radius: 6px; padding: 5px 12px; }
QPushButton:hover { background: @mutedTint; }
QPushButton:focus { border: 2px solid @accent; padding: 4px 11px; }
QPushButton[primary="true"] { background: @accent; color: @onAccent; border-color: @accent; font-weight: 600; }
QPushButton[primary="true"]:focus { border-color: @text; }
QPushButton:disabled, QPushButton[primary="true"]:disabled { background: @mutedTint; color: @muted; border-color: @border; }
QPushButton[quiet="true"] { background: transparent; color: @muted; border: 2px solid transparent; padding: 2px 2px; text-align: left; }
QPushButton[quiet="true"]:hover { color: @text; }
QPushButton[quiet="true"]:focus { border-color: @accent; }
QPushButton[link="true"] { background: transparent; color: @accent; border: 1px solid transparent; padding: 0 3px; }
QPushButton[link="true"]:focus { border-color: @accent; }
QPushButton::menu-indicator { image: none; width: 0; }
QLineEdit, QTextEdit { background: @surface; border: 1px solid @outline; border-radius: 6px; padding: 4px 5px; }
QComboBox { background: @surface; color: @text; border: 1px solid @outline; border-radius: 6px; padding: 4px 8px; }
QComboBox:focus { border-color: @accent; }
QComboBox::drop-down { border: none; width: 24px; }
QComboBox::down-arrow { image: url(:/icons/chevron.svg); width: 12px; height: 12px; }
QComboBox QAbstractItemView { background: @surface; selection-background-color: @accentTint; selection-color: @text; }
QTextEdit { padding: 1px 3px; }
QLineEdit:focus, QTextEdit:focus { border-color: @accent; }
QLineEdit[invalid="true"], QTextEdit[invalid="true"] { border-color: @bad; }
QLineEdit[locked="true"], QTextEdit[locked="true"] { background: @window; border-color: @border; }
QCheckBox::indicator, QListWidget::indicator, QRadioButton::indicator { width: 12px; height: 12px; border: 1px solid @outline; border-radius: 3px; background: @surface; }
QRadioButton::indicator { border-radius: 7px; }
QCheckBox::indicator:checked, QListWidget::indicator:checked { background: @accent; border-color: @accent; image: url(:/icons/@tick.svg); }
QRadioButton::indicator:checked { width: 6px; height: 6px; border: 4px solid @accent; }
QRadioButton:disabled { color: @muted; }
QRadioButton:checked:disabled { color: @text; }
QScrollArea, QPlainTextEdit, QListWidget, #worklist { border: none; background: transparent; }
QScrollArea > .QWidget, QScrollArea > QWidget > QWidget#content { background: transparent; }
QListWidget#readable { border: 1px solid @outline; border-radius: 6px; background: @surface; padding: 3px; }
QListWidget::item { padding: 3px; }
#links { background: @surface; }
#links::item { padding: 3px 0; }
QListWidget::item:selected { background: @accentTint; color: @text; }
QAbstractScrollArea::corner { background: transparent; border: none; }
QTableView { background: @surface; gridline-color: @border; }
plenum--ui--CellTable { border: none; }
QTableView QLineEdit { border-radius: 0; padding: 0 3px; }
QHeaderView { background: @surface; }
#series QTableCornerButton::section { background: @surface; border: none; border-bottom: 1px solid @outline; }
#series QHeaderView::section:vertical { font-weight: 400; border-bottom-color: @border; padding: 3px 6px 3px 0; }
QHeaderView::section { background: @surface; color: @muted; border: none; border-bottom: 1px solid @outline; padding: 5px 6px; font-weight: 600; }
QTabWidget::pane { border: none; }
QTabBar::tab { background: transparent; color: @muted; padding: 6px 2px; margin: 0 20px 6px 0; border-bottom: 2px solid transparent; }
QTabBar::tab:selected { color: @accent; border-bottom-color: @accent; }
QTabBar::tab:focus { background: @accentTint; }
QSplitter::handle { background: transparent; }
QScrollBar { background: transparent; width: 10px; height: 10px; }
QScrollBar::handle { background: @outline; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 24px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
QMenuBar, #header { background: @surface; border-bottom: 1px solid @border; }
#panel, #rolePane { background: @surface; border: 1px solid @border; border-radius: 10px; }
#banner { background: @railChosen; border-radius: 10px; }
#tour, #lecture { background: @accentTint; }
#rail { background: @rail; }
#rail QLabel { color: @onRail; font-weight: 700; }
#rail QToolButton { color: @onRail; background: transparent; border: 2px solid transparent; border-radius: 8px; padding: 6px 0; }
#rail QToolButton:checked { background: @railChosen; }
#rail QToolButton:focus { border-color: @onRail; }
)";

/// A new style sheet gives each widget back the font that it was first shown with, whatever the zoom has
/// become since.
void restyle(const QString& sheet, qreal zoomRatio) {
    const auto scaled = [zoomRatio](QFont font) {
        font.setPointSizeF(font.pointSizeF() * zoomRatio);
        return font;
    };
    QList<std::pair<QPointer<QWidget>, QFont>> fonts;
    for (QWidget* widget : QApplication::allWidgets()) {
        if (widget->testAttribute(Qt::WA_SetFont) && widget->font().pointSizeF() > 0) {
            fonts.emplace_back(widget, scaled(widget->font()));
        }
    }
    QApplication::setFont(scaled(QApplication::font()));
    qobject_cast<QApplication*>(QCoreApplication::instance())->setStyleSheet(sheet);
    for (const auto& [widget, font] : std::as_const(fonts)) {
        if (widget) {
            widget->setFont(font);
        }
    }
}

QColor halfway(const QColor& a, const QColor& b) {
    return {std::midpoint(a.red(), b.red()), std::midpoint(a.green(), b.green()),
            std::midpoint(a.blue(), b.blue())};
}

QPalette paletteOf(const Colours& c) {
    QPalette palette(c.surface, c.window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, c.ink(Tone::Plain));
        palette.setColor(QPalette::Disabled, role, c.ink(Tone::Muted));
    }
    palette.setColor(QPalette::Base, c.surface);
    palette.setColor(QPalette::ToolTipBase, c.surface);
    palette.setColor(QPalette::AlternateBase, c.window);
    // Dark enough to read, and yet not to be taken for an entry.
    palette.setColor(QPalette::PlaceholderText, halfway(c.ink(Tone::Muted), c.outline));
    palette.setColor(QPalette::Highlight, c.ink(Tone::Accent));
    palette.setColor(QPalette::Link, c.ink(Tone::Accent));
    palette.setColor(QPalette::HighlightedText, c.onAccent);
    return palette;
}

QString styleSheetOf(const Colours& c, bool dark) {
    QString sheet = QString::fromLatin1(styleSheet).replace("@tick", dark ? "tick-dark" : "tick-light");
    const std::initializer_list<std::pair<const char*, QColor>> names{{"@mutedTint", c.tint(Tone::Muted)},
                                                                      {"@accentTint", c.tint(Tone::Accent)},
                                                                      {"@railChosen", c.railChosen},
                                                                      {"@surface", c.surface},
                                                                      {"@window", c.window},
                                                                      {"@border", c.border},
                                                                      {"@outline", c.outline},
                                                                      {"@onAccent", c.onAccent},
                                                                      {"@rail", c.rail},
                                                                      {"@onRail", c.onRail},
                                                                      {"@text", c.ink(Tone::Plain)},
                                                                      {"@muted", c.ink(Tone::Muted)},
                                                                      {"@accent", c.ink(Tone::Accent)},
                                                                      {"@bad", c.ink(Tone::Bad)}};
    for (const auto& [name, colour] : names) {
        sheet.replace(QLatin1String(name), colour.name());
    }
    return sheet;
}

} // namespace

const Colours& lightColours() {
    static const Colours light{0xF2F4F7,
                               0xFFFFFF,
                               0xD5DBE3,
                               0x7D8A9C,
                               0xFFFFFF,
                               0x17283B,
                               0x2C4566,
                               0xF1F5FA,
                               {0x182230, 0x4D5C72, 0x0B5FB3, 0x17693A, 0xB0221A, 0x775200},
                               {0xFFFFFF, 0xE8ECF1, 0xDEEBFB, 0xDCF2E3, 0xFDE3E1, 0xFDEFC8}};
    return light;
}

const Colours& darkColours() {
    static const Colours dark{0x121820,
                              0x1C2530,
                              0x344152,
                              0x74849A,
                              0x0B1623,
                              0x0B1118,
                              0x27405F,
                              0xF1F5FA,
                              {0xE8EDF4, 0xAAB7C8, 0x7DB8FA, 0x7FD6A0, 0xFF9D94, 0xF0C766},
                              {0x1C2530, 0x2B3644, 0x1D3654, 0x193A29, 0x4A2322, 0x403412}};
    return dark;
}

const Colours& colours() {
    return QApplication::palette().color(QPalette::Base).lightnessF() < 0.5F ? darkColours() : lightColours();
}

QColor roleColour(int index) {
    constexpr std::array<QRgb, 8> hues{0x7A4BB0, 0x0B62B8, 0x0F766E, 0xB4451A,
                                       0xA82A6B, 0x4D7C0F, 0x4F5BC4, 0x82621B};
    return hues.at(static_cast<std::size_t>(index) % hues.size());
}

void applyTheme(bool dark) {
    auto* application = qobject_cast<QApplication*>(QCoreApplication::instance());
    if (application->styleSheet().isEmpty()) {
        QApplication::setStyle("Fusion");
        QFont font = QApplication::font();
        font.setFamilies({"Inter", font.family()});
        font.setPointSizeF(std::max(font.pointSizeF(), 10.0));
        QApplication::setFont(font);
    }
    const Colours& chosen = dark ? darkColours() : lightColours();
    QApplication::setPalette(paletteOf(chosen));
    restyle(styleSheetOf(chosen, dark), 1);
}

void applyZoom(int percent) {
    auto* application = qobject_cast<QApplication*>(QCoreApplication::instance());
    const int before = application->property("zoom").isValid() ? application->property("zoom").toInt() : 100;
    if (percent == before) {
        return;
    }
    application->setProperty("zoom", percent);
    const qreal ratio = static_cast<qreal>(percent) / before;
    // A width that is set was worked out from the old size.
    for (QWidget* widget : QApplication::allWidgets()) {
        if (widget->maximumWidth() < QWIDGETSIZE_MAX && widget->minimumHeight() != widget->maximumHeight()) {
            const int least = widget->minimumWidth();
            widget->setMaximumWidth(qRound(widget->maximumWidth() * ratio));
            widget->setMinimumWidth(qRound(least * ratio));
        }
    }
    restyle(application->styleSheet(), ratio);
}

bool wantsLessMotion() {
    return QCoreApplication::instance()->property("lessMotion").toBool();
}

void setLessMotion(bool isWanted) {
    QCoreApplication::instance()->setProperty("lessMotion", isWanted);
}

QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setFamilies({"DejaVu Sans Mono", font.family()});
    font.setPointSizeF(QApplication::font().pointSizeF() - 0.5);
    return font;
}

QIcon tintedIcon(const QString& name, const QColor& colour) {
    constexpr int pixels = 96;
    QFile file(":/icons/" + name + ".svg");
    file.open(QIODevice::ReadOnly);
    QPixmap pixmap(pixels, pixels);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(&painter);
    painter.end();
    return pixmap;
}

} // namespace plenum::ui
