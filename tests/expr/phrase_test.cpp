#include "core/base/phrase.hpp"
#include "tests/support/fixtures.hpp"

#include <QTest>

#include <map>

using namespace plenum;
using namespace plenum::test;

namespace {

/// In a language that knows only a few templates.
QString translated(const Phrase& words) {
    return q(words.in([](const char* english, std::optional<std::size_t> count) {
        const std::map<std::string, std::string> known{{"%1 follows %2.", "Før %1 kommer %2."},
                                                       {"%1 reads %2.", "%2 læses af %1."},
                                                       {"%1 and %2", "%1 og %2"},
                                                       {"%1 role", count == 1U ? "%1 rolle" : "%1 roller"}};
        return known.contains(english) ? known.at(english) : std::string();
    }));
}

class PhraseTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void usersTextStaysText() {
        const Phrase words = phrase("%1 reads %2.", "%2", "5%1");
        QCOMPARE(q(words), "%2 reads 5%1.");
        QCOMPARE(translated(words), "5%1 læses af %2.");
        QCOMPARE(translated(verbatim("%1 and %2")), "%1 and %2");
    }

    void aPlaceIsOneDigitThatHasAnArgument() { QCOMPARE(q(phrase("%10 %2 %t %", 7)), "70 %2 %t %"); }

    void phrasesNest() {
        const Phrase words = phrase("%1 follows %2.", "C", listed(std::vector<std::string>{"A", "B"}));
        QCOMPARE(q(words), "C follows A and B.");
        QCOMPARE(translated(words), "Før C kommer A og B.");
        QCOMPARE(translated(joined({words, {}, verbatim("D")})), "Før C kommer A og B. D");
    }

    void theCountPicksTheForm() {
        const auto roles = [](std::size_t count) { return counted(count, "%1 role", "%1 roles"); };
        QCOMPARE(q(joined({roles(0), roles(1), roles(2)})), "0 roles 1 role 2 roles");
        QCOMPARE(translated(joined({roles(0), roles(1), roles(2)})), "0 roller 1 rolle 2 roller");
    }

    void whatHasNoTranslationIsEnglish() {
        QCOMPARE(translated(phrase("%1 reads %2.", "A", counted(2, "%1 case", "%1 cases"))),
                 "2 cases læses af A.");
        QCOMPARE(translated({}), "");
    }

    void wordsThatWentInAsANameCanBePutBack() {
        const Phrase both = phrase("%1 and %2", "A", "B");
        QCOMPARE(translated(phrase("%1 reads %2.", both.english(), "C").with(both)), "C læses af A og B.");
    }

    void aLongListIsCutShort() {
        QCOMPARE(q(anyOf(split("a b c d e f g h i", " "))), "a, b, c, d, e, f, g, h or i");
        QCOMPARE(q(listed(split("a b c d e f g h i j", " "))), "a, b, c, d, e, f, g, h and 2 more");
    }
};

} // namespace

QTEST_MAIN(PhraseTest)
#include "phrase_test.moc"
