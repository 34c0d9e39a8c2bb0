#include "ui/shell/manual.hpp"

#include "ui/widgets/controls.hpp"

#include <QAction>
#include <QScreen>

namespace plenum::ui {
namespace {

constexpr int pageWidth = 820;

} // namespace

Manual::Manual(QWidget* parent) : QTextBrowser(parent) {
    named(this, "manual", tr("Manual"));
    setWindowFlag(Qt::Window);
    setWindowTitle(accessibleName());
    document()->setDocumentMargin(20);
    resize(QSize(pageWidth + 70, 760).boundedTo(screen()->availableSize() * 0.9));
    addAction(tr("Close"), Qt::Key_Escape, this, &QWidget::close);
    addAction(tr("Back"), QKeySequence::Back, this, &QTextBrowser::backward);
}

void Manual::open(const QString& page) {
    setSource(QUrl("qrc:/docs/" + page + ".md"));
    show();
    raise();
    activateWindow();
}

QVariant Manual::loadResource(int type, const QUrl& name) {
    QVariant resource = QTextBrowser::loadResource(type, name);
    if (type != QTextDocument::ImageResource) {
        return resource;
    }
    const QImage image = QImage::fromData(resource.toByteArray());
    return image.width() > pageWidth ? image.scaledToWidth(pageWidth, Qt::SmoothTransformation) : image;
}

} // namespace plenum::ui
