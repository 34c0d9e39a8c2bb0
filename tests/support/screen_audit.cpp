#include "tests/support/screen_audit.hpp"

#include "tests/support/window.hpp"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QPaintEngine>
#include <QTableView>

#include <cmath>

namespace plenum::test {
namespace {

QList<QWidget*> controlsIn(const QWidget& window) {
    QList<QWidget*> controls = window.findChildren<QWidget*>();
    controls.removeIf([](const QWidget* control) {
        const bool isPart =
            qobject_cast<const QAbstractSpinBox*>(control->parentWidget()) || control->focusProxy();
        return !control->isVisible() || (control->focusPolicy() & Qt::TabFocus) == 0 || isPart;
    });
    return controls;
}

QString describeAll(const QList<QWidget*>& controls) {
    QStringList names;
    for (const QWidget* control : controls) {
        names << QString("%1 %2 in %3")
                     .arg(control->metaObject()->className(), control->objectName(),
                          control->parentWidget()->metaObject()->className());
    }
    return names.join("; ");
}

/// Draws nothing, and notes where each run of text would go, and in what ink.
class TextFinder final : public QPaintEngine, public QPaintDevice {
public:
    struct Text {
        QString words;
        QRect place;
        QColor ink;
    };

    explicit TextFinder(const QWidget& window) : QPaintEngine(AllFeatures), window_(window) {}

    QList<Text> found;

private:
    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        QRect place =
            painter()
                ->deviceTransform()
                .mapRect(QRectF(at.x(), at.y() - item.ascent(), item.width(), item.ascent() + item.descent()))
                .toRect();
        place &= systemClip().boundingRect();
        if (painter()->hasClipping()) {
            // Selected text is drawn twice, once with the selection left out.
            place = (painter()->deviceTransform().map(painter()->clipRegion()) & place).boundingRect();
        }
        if (!place.isEmpty() && !item.text().trimmed().isEmpty()) {
            found.push_back({item.text(), place, painter()->pen().color()});
        }
    }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    void drawPath(const QPainterPath& /*path*/) override {}
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
    void drawPolygon(const QPoint* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
    Type type() const override { return User; }

    QPaintEngine* paintEngine() const override { return const_cast<TextFinder*>(this); }
    int metric(PaintDeviceMetric which) const override {
        switch (which) {
        case PdmWidth:
            return window_.width();
        case PdmHeight:
            return window_.height();
        case PdmDevicePixelRatio:
            return 1;
        case PdmDevicePixelRatioScaled:
            return static_cast<int>(devicePixelRatioFScale());
        default:
            return window_.logicalDpiX();
        }
    }

    const QWidget& window_;
};

/// The commonest colour there but the ink's own, or that if there is no other.
QColor groundOf(const TextFinder::Text& text, const QImage& picture) {
    QHash<QRgb, int> counts{{text.ink.rgb(), 0}};
    const QRect place = text.place & picture.rect();
    for (int y = place.top(); y <= place.bottom(); ++y) {
        for (int x = place.left(); x <= place.right(); ++x) {
            counts[picture.pixel(x, y)] += picture.pixel(x, y) == text.ink.rgb() ? 0 : 1;
        }
    }
    return std::max_element(counts.cbegin(), counts.cend()).key();
}

} // namespace

double contrast(const QColor& a, const QColor& b) {
    const auto luminance = [](const QColor& colour) {
        const auto linear = [](double c) {
            return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
        };
        return (0.2126 * linear(colour.redF())) + (0.7152 * linear(colour.greenF())) +
               (0.0722 * linear(colour.blueF())) + 0.05;
    };
    return std::max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

QStringList textDrawnIn(QWidget& widget) {
    TextFinder finder(widget);
    widget.render(&finder);
    QStringList texts;
    std::ranges::transform(finder.found, std::back_inserter(texts), &TextFinder::Text::words);
    return texts;
}

QString unnamedIn(const QWidget& window) {
    QList<QWidget*> controls = controlsIn(window);
    controls.removeIf([](const QWidget* control) {
        const auto* button = qobject_cast<const QAbstractButton*>(control);
        return !control->accessibleName().isEmpty() || (button && !button->text().isEmpty());
    });
    return describeAll(controls);
}

QString unreachableIn(QWidget& window) {
    window.activateWindow();
    insist(QTest::qWaitFor([&] { return QApplication::activeWindow() == &window; }),
           "The window does not get the keyboard.");
    QList<QWidget*> left = controlsIn(window);
    left.removeIf(
        [&](const QWidget* control) { return !control->isEnabled() || control->window() != &window; });
    for (qsizetype presses = 3 * left.size(); presses > 0 && !left.isEmpty(); --presses) {
        QWidget* focus = QApplication::focusWidget() ? QApplication::focusWidget() : &window;
        // Among buttons of which one is on, the arrow keys move.
        const auto* button = qobject_cast<const QAbstractButton*>(focus);
        left.removeIf([&](const QWidget* control) {
            const auto* other = qobject_cast<const QAbstractButton*>(control);
            return control == focus ||
                   (button && other && button->group() && button->group() == other->group()) ||
                   (button && other && button->autoExclusive() && other->parent() == button->parent());
        });
        // In a spreadsheet, Tab goes through the cells first.
        if (const auto* table = qobject_cast<QTableView*>(focus); table && table->tabKeyNavigation()) {
            QTest::keyClick(focus, Qt::Key_End, Qt::ControlModifier);
        }
        QTest::keyClick(focus, Qt::Key_Tab);
    }
    left.removeIf([](const QWidget* control) { return !control->isVisible() || control->hasFocus(); });
    return describeAll(left);
}

QString faintTextIn(QWidget& window) {
    TextFinder finder(window);
    window.render(&finder);
    insist(!finder.found.isEmpty(), "No text is drawn.");
    const QImage picture = window.grab().toImage();
    QStringList faint;
    for (const TextFinder::Text& text : std::as_const(finder.found)) {
        const QWidget* owner = window.childAt(text.place.center());
        const QColor ground = groundOf(text, picture);
        const auto seen = [&](float ink, float behind) { return std::lerp(behind, ink, text.ink.alphaF()); };
        const QColor ink =
            QColor::fromRgbF(seen(text.ink.redF(), ground.redF()), seen(text.ink.greenF(), ground.greenF()),
                             seen(text.ink.blueF(), ground.blueF()));
        if ((!owner || owner->isEnabled()) && contrast(ink, ground) < 4.5) {
            faint << QString("“%1” is %2 on %3").arg(text.words, ink.name(), ground.name());
        }
    }
    return faint.join("; ");
}

} // namespace plenum::test
