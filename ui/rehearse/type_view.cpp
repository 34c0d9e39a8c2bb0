#include "ui/rehearse/type_view.hpp"

#include "core/base/limits.hpp"
#include "ui/rehearse/code_view.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QComboBox>

namespace plenum::ui {

TypeView::TypeView(View view)
    : view_(view), forms_(named(new QComboBox, "typeForm", tr("Which type to show"))),
      roles_(named(new QComboBox, "typeRole", tr("Role"))),
      legend_(new TextLabel({}, TextLabel::Body, Tone::Muted)),
      code_(named(new CodeView, view == View::Global ? "globalType" : "localType",
                  view == View::Global ? tr("Global type") : tr("Local type"))) {
    constexpr int sideWidth = 250;
    auto* side = new QWidget;
    side->setFixedWidth(sideWidth);
    QVBoxLayout* choices = column(side, 6);
    for (QWidget* part : std::initializer_list<QWidget*>{roles_, forms_, legend_}) {
        choices->addWidget(part);
    }
    choices->addStretch();
    QHBoxLayout* layout = row(this, 12);
    layout->addWidget(code_, 1);
    layout->addWidget(side);
    roles_->setVisible(view == View::Local);
    connect(forms_, &QComboBox::activated, this, [this] {
        listRoles();
        Q_EMIT picked();
    });
    connect(roles_, &QComboBox::activated, this, &TypeView::picked);
}

void TypeView::setSubject(const Subject& subject) {
    subject_ = &subject;
    listed_ = nullptr;
    code_->setCode({});
    forms_->clear();
    for (const Subject::Types& types : subject.types) {
        forms_->addItem(types.title);
    }
    forms_->setVisible(forms_->count() > 1);
    listRoles();
}

void TypeView::listRoles() {
    const Subject& subject = *subject_;
    const int chosen = std::max(0, roles_->currentIndex());
    roles_->clear();
    for (const RoleId role :
         rolesUpTo(subject.types.empty()
                       ? 0
                       : subject.types[static_cast<std::size_t>(forms_->currentIndex())].protocol->roles())) {
        roles_->addItem(subject.workflow
                            ? QString::number(role.number) + " " + qt((*subject.workflow->matrix)[role])
                            : tr("Role %1").arg(role.number));
    }
    roles_->setCurrentIndex(std::min(chosen, roles_->count() - 1));
}

void TypeView::refresh(const Stage* stage) {
    if (forms_->count() == 0 || roles_->count() == 0) {
        legend_->setText(stage ? tr("This program has no protocol.")
                               : tr("The types appear once the table has no errors."));
        return;
    }
    const Subject::Types& types = subject_->types[static_cast<std::size_t>(forms_->currentIndex())];
    const RoleId role{view_ == View::Local ? roles_->currentIndex() + 1 : 0};
    if (const Type* type = role ? types.protocol->localOf(role) : types.protocol->global; type != listed_) {
        const Result<Listing> listing =
            role ? printType(type, View::Local, limits::printedBytes) : types.global;
        listed_ = type;
        listing_ = listing ? *listing : Listing{"// " + qt(listing.problem().text()).toStdString(), {}};
        code_->setCode(qt(listing_.text));
    }
    const auto places = stage ? stage->placesIn(*types.protocol, role) : std::vector<const Type*>();
    const NameSet open = stage ? stage->openLabels() : NameSet();
    QList<CodeView::Span> spans;
    std::size_t bytes = 0;
    int characters = 0;
    for (const Listing::Mark& mark : listing_.marks) {
        if (mark.offset >= bytes && std::ranges::count(places, mark.type) > 0 &&
            (!mark.type->as<Type::Sum>() || open.contains(mark.label))) {
            characters += static_cast<int>(
                qt(std::string_view(listing_.text).substr(bytes, mark.offset - bytes)).size());
            bytes = mark.offset;
            spans.push_back(
                {characters,
                 static_cast<int>(qt(std::string_view(listing_.text).substr(bytes, mark.size)).size())});
        }
    }
    code_->mark(spans);
    QStringList numbers;
    for (int index = 0; view_ == View::Global && subject_->workflow && index < roles_->count(); ++index) {
        numbers.push_back(roles_->itemText(index));
    }
    const QString marked =
        spans.isEmpty() ? tr("The session has ended.") : tr("Underlined: what can happen now.");
    const QString roles = numbers.isEmpty() ? QString() : tr("Roles: %1").arg(listOf(numbers));
    legend_->setText(stage ? (marked + u'\n' + roles).trimmed() : roles);
}

} // namespace plenum::ui
