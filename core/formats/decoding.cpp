#include "core/formats/decoding.hpp"

#include "core/base/text.hpp"

#include <QString>

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

namespace plenum {
namespace {

using namespace std::string_view_literals;

/// Enough of a file to tell its encoding by.
constexpr std::size_t sampleBytes = 32UL * 1024;

bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

std::optional<std::string> convert(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string text(bytes.size() * 3, '\0');
    char* in = const_cast<char*>(bytes.data()); // iconv does not write to its input
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    if (iconv(converter.get(), &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1)) {
        return std::nullopt;
    }
    text.resize(text.size() - outLeft);
    return text;
}

/// The encoding that a byte-order mark names, or that the zero bytes of UTF-16 give away.
std::optional<std::string> markedEncoding(std::string_view bytes) {
    constexpr std::array marks{std::pair("\xEF\xBB\xBF"sv, "UTF-8"), std::pair("\xFF\xFE\0\0"sv, "UTF-32LE"),
                               std::pair("\0\0\xFE\xFF"sv, "UTF-32BE"), std::pair("\xFF\xFE"sv, "UTF-16LE"),
                               std::pair("\xFE\xFF"sv, "UTF-16BE")};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    std::array<std::size_t, 2> zeros{};
    const std::string_view sample = bytes.substr(0, sampleBytes);
    for (std::size_t at = 0; at < sample.size(); ++at) {
        zeros.at(at % 2) += sample[at] == '\0' ? 1U : 0U;
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more * 8 > sample.size() && fewer * 8 < more) {
        return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
    }
    return std::nullopt;
}

/// How many characters look out of place: a capital or a sign inside a word, or a rare character.
int oddities(const std::string& text) {
    static const QString usual = QStringLiteral("µ°²³×±·½¼€£§–—‘’“”„…«»≤≥\u00A0");
    static const QString rare = QStringLiteral("ŒŽžšŠŸÿƒˆÐðÞþÊËÌÎÏÒÕÙÛÝýﬁﬂıˇªº");
    const QString all = QString::fromStdString(text);
    int count = 0;
    for (qsizetype at = 0; at < all.size(); ++at) {
        const QChar c = all[at];
        const bool afterLetter = at > 0 && all[at - 1].isLetter();
        const bool insideWord = afterLetter && at + 1 < all.size() && all[at + 1].isLetter();
        if (c.unicode() < 0x80) {
            continue;
        }
        if (c.isLetter()) {
            count +=
                (c.isUpper() && afterLetter && all[at - 1].isLower() ? 2 : 0) + (rare.contains(c) ? 1 : 0);
        } else if (!usual.contains(c) || (insideWord && c != u'’' && !c.isSpace())) {
            count += 2;
        }
    }
    return count;
}

std::string detectedEncoding(std::string_view sample) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

/// uchardet knows other scripts well, but not Mac Roman, and a table has too few accents for it to
/// tell the Latin code pages apart. Among those, the one that gives the fewest oddities wins.
std::vector<std::string> likelyCodePages(std::string_view bytes) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(bytes, isAscii) - bytes.begin());
    const std::string_view sample = bytes.substr(first - std::min(first, sampleBytes / 2), sampleBytes);
    const std::string detected = detectedEncoding(sample);
    std::vector<std::string> pages{"WINDOWS-1252", "MACINTOSH", "WINDOWS-1250", detected};
    std::vector<std::pair<int, std::string>> ranked;
    for (const std::string& page : pages) {
        if (const auto text = page.empty() ? std::nullopt : convert(sample, page)) {
            ranked.emplace_back(oddities(*text), page);
        }
    }
    std::ranges::stable_sort(ranked, {}, &std::pair<int, std::string>::first);
    const bool otherScript = !std::ranges::search_n(sample, 4, false, {}, isAscii).empty();
    pages.assign(otherScript && !detected.empty() ? 1 : 0, detected);
    std::ranges::transform(ranked, std::back_inserter(pages), &std::pair<int, std::string>::second);
    return pages;
}

/// Another script, read in a Latin code page, gives runs of accents and signs that no language has.
bool isGarbled(const std::string& text) {
    constexpr int run = 4;
    const QString all = QString::fromStdString(text);
    const auto isAccentOrSign = [](QChar c) {
        const bool eastAsian = c.unicode() >= 0x3000 && (c.unicode() < 0xFB00 || c.unicode() >= 0xFF00);
        return c.unicode() >= 0x80 && !eastAsian &&
               (!c.isLetter() || c.script() == QChar::Script_Latin || c.script() == QChar::Script_Common);
    };
    return !std::ranges::search_n(all, run, true, {}, isAccentOrSign).empty() &&
           oddities(text) > std::ranges::count_if(all, isAccentOrSign) / 2;
}

Refusal findControls(std::string_view text) {
    constexpr std::size_t rare = 10;
    const auto isControl = [](unsigned char c) { return c < '\t' || (c > '\r' && c < ' ' && c != 0x1A); };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(text, isControl));
    if (count == 0) {
        return std::nullopt;
    }
    if (count > rare || count * rare > text.size()) {
        return Problem{"binary-file",
                       phrase("This is a binary file, not text or a workbook that Plenum reads."),
                       phrase("Save the table as CSV, XLSX or ODS.")};
    }
    const auto* first = std::ranges::find_if(text, isControl);
    return Problem{"control-character",
                   phrase("Line %1 of the file holds a control character, which cannot be shown.",
                          std::count(text.begin(), first, '\n') + 1),
                   phrase("Type that line again.")};
}

/// A file that is UTF-8 but for a few bytes is damaged. Read in a code page, all its accents would be wrong.
Refusal findStrayBytes(std::string_view bytes) {
    const QString text = QString::fromUtf8(QByteArrayView(bytes));
    const qsizetype stray = text.count(QChar::ReplacementCharacter);
    if (stray == 0 || std::ranges::count_if(text, [](QChar c) { return c.unicode() >= 0x80; }) < 3 * stray) {
        return std::nullopt;
    }
    return Problem{"bad-encoding",
                   phrase("The file is UTF-8, but line %1 holds a byte that is not.",
                          text.first(text.indexOf(QChar::ReplacementCharacter)).count(u'\n') + 1),
                   phrase("Type that line again, and save the file as UTF-8.")};
}

std::string withPlainLineEnds(std::string_view text) {
    constexpr std::string_view mark = "\uFEFF";
    while (text.starts_with(mark)) {
        text.remove_prefix(mark.size());
    }
    text.remove_suffix(text.ends_with('\x1A') ? 1 : 0); // the end-of-file mark of DOS
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r') {
            at += text.substr(at).starts_with("\r\r\n") ? 2U : text.substr(at).starts_with("\r\n") ? 1U : 0U;
        }
        plain += text[at] == '\r' ? '\n' : text[at];
    }
    return plain;
}

} // namespace

std::optional<std::string> decodeAs(std::string_view bytes, const std::string& encoding) {
    return convert(bytes, encoding);
}

Result<std::string> decodeText(std::string_view bytes, Problems& notes) {
    const auto marked = markedEncoding(bytes);
    auto text = convert(bytes, marked.value_or("UTF-8"));
    if (!text && marked) {
        return Problem{"bad-encoding",
                       phrase("The file begins as %1 text, but is damaged or cut short.", *marked),
                       phrase("Save it again from the program that made it.")};
    }
    if (auto refusal = findControls(text ? std::string_view(*text) : bytes)) {
        return *refusal;
    }
    if (text) {
        return withPlainLineEnds(*text);
    }
    if (auto refusal = findStrayBytes(bytes)) {
        return *refusal;
    }
    for (const std::string& page : likelyCodePages(bytes)) {
        if (text = convert(bytes, page); text && !isGarbled(*text)) {
            notes.push_back({"guessed-encoding",
                             phrase("The file is not UTF-8, and was read as %1.", page),
                             phrase("If letters look wrong, save it as UTF-8."),
                             {},
                             Severity::Note});
            return withPlainLineEnds(*text);
        }
    }
    return Problem{"bad-encoding", phrase("The file is not UTF-8, and its code page cannot be told."),
                   phrase("Save it as UTF-8.")};
}

} // namespace plenum
