#include "support/workbooks.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <memory>
#include <stdexcept>

namespace haulplan::test {

std::string zipped(const Parts& parts, bool compress) {
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_t* const archive = zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr);
    zip_source_keep(buffer.get());
    for (const auto& [name, content] : parts) {
        const zip_int64_t index = zip_file_add(
            archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, index, compress ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
    }
    zip_stat_t stated{};
    if (zip_close(archive) != 0 || zip_source_stat(buffer.get(), &stated) != 0 ||
        zip_source_open(buffer.get()) != 0)
        throw std::runtime_error("the archive cannot be made");
    std::string bytes(stated.size, '\0');
    zip_source_read(buffer.get(), bytes.data(), bytes.size());
    zip_source_close(buffer.get());
    return bytes;
}

Parts workbook_parts(const Parts& sheets, const std::string& strings, const std::string& styles) {
    Parts parts{{"xl/strings.xml", "<sst>" + strings + "</sst>"},
                {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
    std::string names;
    std::string relations = R"(<Relationship Id="a" Type="x/sharedStrings" Target="strings.xml"/>)"
                            R"(<Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/>)";
    for (const auto& [name, content] : sheets) {
        names += fmt::format(R"(<sheet name="{}" r:id="{}"/>)", name, parts.size());
        relations +=
            fmt::format(R"(<Relationship Id="{0}" Type="x/worksheet" Target="{0}.xml"/>)", parts.size());
        parts.emplace_back(fmt::format("xl/{}.xml", parts.size()), "<worksheet>" + content + "</worksheet>");
    }
    parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + names + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    return parts;
}

}  // namespace haulplan::test
