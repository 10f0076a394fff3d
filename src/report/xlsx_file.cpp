#include "report/xlsx_file.hpp"

#include <fmt/format.h>
#include <utf8proc.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <tuple>

#include "haulplan/error.hpp"
#include "io/parse/package.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::reporting {
namespace {

using Look = XlsxRow::Look;

// Excel's limits. Lengths are in UTF-16 units.
constexpr std::size_t longest_sheet_name = 31;
constexpr std::size_t longest_cell = 32'767;
constexpr double highest_row = 409;
constexpr std::size_t most_links_on_a_sheet = 65'530;

/// As much of the UTF-8 text as has so many UTF-16 units, in whole letters.
std::string_view first_units(std::string_view text, std::size_t most) {
    std::size_t units = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const auto byte = static_cast<unsigned char>(text[index]);
        if ((byte & 0xc0U) != 0x80U) units += byte >= 0xf0U ? 2 : 1;
        if (units > most) return text.substr(0, index);
    }
    return text;
}

/// Control characters are spelt out. Excel reads `_x0041_` as "A", unless its first letter is escaped
/// likewise.
std::string cell_text(std::string_view text) {
    std::string shown;
    for (bool first = true; !text.empty(); first = false)
        shown += (first ? "" : "\n") + printable(io::take_line(text));
    for (std::size_t at = shown.find("_x"); at != std::string::npos; at = shown.find("_x", at + 1)) {
        if (shown.find_first_not_of("0123456789abcdefABCDEF", at + 2) == at + 6 && shown[at + 6] == '_') {
            shown.insert(at + 1, "x005F_");
            at += 6;
        }
    }
    return std::string(first_units(shown, longest_cell));
}

/// In points. A row with a height of its own no longer grows with its text, so this allows for the wrapping.
double height_to_sign(const XlsxRow& row, const std::vector<double>& widths) {
    double most = 2;
    for (std::size_t column = 0; column < std::min(row.cells.size(), widths.size()); ++column) {
        double lines = 0;
        for (std::string_view text = row.cells[column].text; !text.empty();) {
            const double share = static_cast<double>(io::take_line(text).size()) / widths[column];
            lines += share < 0.95 ? 1 : std::ceil(1.2 * share);
        }
        most = std::max(most, lines);
    }
    return std::min(15 * most + 2, highest_row);
}

/// Gives each sheet a name that Excel allows, and that differs from the others in more than case.
class SheetNames {
public:
    [[nodiscard]] std::string take(const std::string& wanted) {
        std::string name = printable(wanted);
        const auto barred = [](char letter) {
            return std::string_view("[]:*?/\\'!").find(letter) != std::string::npos;
        };
        std::ranges::replace_if(name, barred, '-');
        // A truck's unit tells it from the others of its type, so a long name loses its middle.
        const std::size_t mark = name.rfind(" #");
        const std::string unit =
            mark != std::string::npos && name.size() - mark <= 12 ? name.substr(mark) : "";
        name.resize(name.size() - unit.size());
        for (std::size_t copy = 1;; ++copy) {
            const std::string ending = copy == 1 ? unit : fmt::format("{} ({})", unit, copy);
            std::string own = std::string(first_units(name, longest_sheet_name - ending.size())) + ending;
            if (taken_.insert(folded(own)).second) return own;
        }
    }

private:
    static std::vector<utf8proc_int32_t> folded(std::string_view name) {
        std::vector<utf8proc_int32_t> codes;
        while (!name.empty()) {
            utf8proc_int32_t code = 0;
            const utf8proc_ssize_t size =
                utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                 static_cast<utf8proc_ssize_t>(name.size()), &code);
            codes.push_back(utf8proc_tolower(utf8proc_toupper(code)));
            name.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
        }
        return codes;
    }

    /// Excel keeps one name for itself.
    std::set<std::vector<utf8proc_int32_t>> taken_{folded("History"), folded("")};
};

/// libxlsxwriter writes only to files. This folder is private, and goes with all that it holds.
class WorkFolder {
public:
    WorkFolder() {
        std::error_code error;
        const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
        path_ = (parent / "haulplan-XXXXXX").string();
        if (!error && ::mkdtemp(path_.data()) == nullptr) error.assign(errno, std::generic_category());
        if (error)
            throw std::system_error(error, "the workbook needs a folder for temporary files; set TMPDIR");
    }
    ~WorkFolder() {
        std::error_code error;
        std::filesystem::remove_all(path_, error);
    }
    WorkFolder(const WorkFolder&) = delete;
    WorkFolder& operator=(const WorkFolder&) = delete;
    WorkFolder(WorkFolder&&) = delete;
    WorkFolder& operator=(WorkFolder&&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

/// libxlsxwriter prints numbers in the thread's locale, and the program around us may have chosen decimal
/// commas.
class PlainLocale {
public:
    PlainLocale() = default;
    ~PlainLocale() {
        ::uselocale(usual_);
        if (plain_ != nullptr) ::freelocale(plain_);
    }
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;
    PlainLocale(PlainLocale&&) = delete;
    PlainLocale& operator=(PlainLocale&&) = delete;

private:
    locale_t plain_ = ::newlocale(LC_ALL_MASK, "C", nullptr);
    locale_t usual_ = ::uselocale(plain_);
};

void require_done(lxw_error error) {
    if (error != LXW_NO_ERROR)
        throw std::runtime_error(fmt::format("the workbook cannot be written: {}", lxw_strerror(error)));
}

class XlsxWriter {
public:
    XlsxWriter(const std::string& file, std::string folder) : folder_(std::move(folder)) {
        lxw_workbook_options options{};
        options.tmpdir = folder_.data();
        book_.reset(workbook_new_opt(file.c_str(), &options));
        if (!book_) throw std::bad_alloc();
    }

    void add(const XlsxSheet& layout) {
        lxw_worksheet* const sheet = workbook_add_worksheet(book_.get(), names_.take(layout.name).c_str());
        if (sheet == nullptr)
            throw std::runtime_error("the workbook cannot have a sheet for " + quote(layout.name));
        links_ = 0;
        for (std::size_t index = 0; index < layout.widths.size(); ++index) {
            const auto column = static_cast<lxw_col_t>(index);
            require_done(worksheet_set_column(sheet, column, column, layout.widths[index], nullptr));
        }
        for (lxw_row_t row = 0; row < layout.rows.size(); ++row) {
            write_row(sheet, row, layout.rows[row]);
            if (layout.rows[row].look == Look::to_sign)
                require_done(
                    worksheet_set_row(sheet, row, height_to_sign(layout.rows[row], layout.widths), nullptr));
        }
        set_up_printing(sheet, layout);
    }

    /// This frees the workbook, whatever comes of it.
    void close() { require_done(workbook_close(book_.release())); }

private:
    enum class Content : std::uint8_t { text, number, link };

    static void set_up_printing(lxw_worksheet* sheet, const XlsxSheet& layout) {
        worksheet_set_landscape(sheet);
        worksheet_fit_to_pages(sheet, 1, 0);
        worksheet_set_margins(sheet, 0.4, 0.4, 0.4, 0.8);
        worksheet_set_start_page(sheet, 1);
        worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
        // An ampersand starts a code here, so users' text comes in only through &A, the sheet's name.
        const std::string signature =
            layout.signed_for ? "&LDriver's signature: " + std::string(30, '_') : "";
        require_done(worksheet_set_footer(sheet, (signature + "&CPrinted &D&R&A, page &P").c_str()));
        if (layout.heading_rows == 0) return;
        const auto rows = static_cast<lxw_row_t>(layout.heading_rows);
        require_done(worksheet_repeat_rows(sheet, 0, rows - 1));
        worksheet_freeze_panes(sheet, rows, 0);
    }

    void write_row(lxw_worksheet* sheet, lxw_row_t row, const XlsxRow& layout) {
        for (std::size_t index = 0; index < layout.cells.size(); ++index) {
            const XlsxCell& cell = layout.cells[index];
            const auto column = static_cast<lxw_col_t>(index);
            const auto style = [&](Content content) { return format_for(layout.look, content, cell.format); };
            const std::string text = cell_text(cell.text);
            if (cell.number && std::isfinite(*cell.number)) {
                require_done(
                    worksheet_write_number(sheet, row, column, *cell.number, style(Content::number)));
            } else if (text.empty()) {
                require_done(worksheet_write_blank(sheet, row, column, style(Content::text)));
            } else if (!cell.link.empty() && ++links_ <= most_links_on_a_sheet) {
                require_done(worksheet_write_url_opt(sheet, row, column, cell.link.c_str(),
                                                     style(Content::link), text.c_str(), nullptr));
            } else {
                require_done(
                    worksheet_write_string(sheet, row, column, text.c_str(),
                                           style(cell.heads_numbers ? Content::number : Content::text)));
            }
        }
    }

    lxw_format* format_for(Look look, Content content, const std::string& number) {
        lxw_format*& format = formats_[{look, content, number}];
        if (format != nullptr) return format;
        format = workbook_add_format(book_.get());
        if (format == nullptr) throw std::bad_alloc();
        if (!number.empty()) format_set_num_format(format, number.c_str());
        if (look != Look::plain && look != Look::body && look != Look::to_sign) format_set_bold(format);
        if (look == Look::title) format_set_font_size(format, 16);

        if (content == Content::link) format_set_font_color(format, 0x1d5fd1);
        if (look == Look::title || look == Look::plain) {
            format_set_align(format, LXW_ALIGN_LEFT);
            return format;
        }
        format_set_align(format, content == Content::number ? LXW_ALIGN_CENTER : LXW_ALIGN_LEFT);
        format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
        format_set_text_wrap(format);
        format_set_border(format, LXW_BORDER_THIN);
        format_set_border_color(format, 0xaab2bd);
        if (look == Look::header) format_set_bg_color(format, 0xd5dce6);
        if (look == Look::shaded) format_set_bg_color(format, 0xeef1f5);
        return format;
    }

    std::string folder_;
    std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_{nullptr, lxw_workbook_free};
    std::map<std::tuple<Look, Content, std::string>, lxw_format*> formats_;
    SheetNames names_;
    std::size_t links_ = 0;
};

/// libxlsxwriter does not notice when a full disk cuts one of its parts short.
void require_whole(const std::string& bytes, std::size_t sheets, const std::string& folder) {
    std::vector<std::string> parts{"[Content_Types].xml",        "xl/workbook.xml",
                                   "xl/_rels/workbook.xml.rels", "xl/styles.xml",
                                   "xl/sharedStrings.xml",       "xl/theme/theme1.xml"};
    for (std::size_t sheet = 1; sheet <= sheets; ++sheet) {
        parts.push_back(fmt::format("xl/worksheets/sheet{}.xml", sheet));
        parts.push_back(fmt::format("xl/worksheets/_rels/sheet{}.xml.rels", sheet));
    }
    try {
        io::Package package(bytes, "the workbook");
        for (const std::string& part : parts) {
            if (package.has(part)) package.read(part, {[](const io::Tag&) {}});
        }
    } catch (const InputError& error) {
        throw std::runtime_error(fmt::format("{}; is there room in {}?", error.what(),
                                             std::filesystem::path(folder).parent_path().string()));
    }
}

}  // namespace

std::string xlsx_bytes(const std::vector<XlsxSheet>& sheets) {
    const PlainLocale locale;
    const WorkFolder folder;
    const std::string file = folder.path() + "/plan.xlsx";
    XlsxWriter writer(file, folder.path());
    for (const XlsxSheet& sheet : sheets) writer.add(sheet);
    writer.close();
    std::ifstream stream(file, std::ios::binary);
    std::string bytes(std::istreambuf_iterator<char>(stream), {});
    require_whole(bytes, sheets.size(), folder.path());
    return bytes;
}

}  // namespace haulplan::reporting
