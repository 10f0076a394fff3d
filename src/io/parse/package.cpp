#include "io/parse/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include <exception>
#include <vector>

#include "haulplan/error.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

std::string_view without_prefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Expat, with the limits. An exception waits here until the call into C has returned.
class XmlParser {
public:
    XmlParser(const XmlListener& listener, std::string place)
        : listener_(listener), place_(std::move(place)), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(
            parser_.get(),
            [](void* self, const char* name, const char** attributes) {
                guarded(self, [&](XmlParser& own) { own.open(name, attributes); });
            },
            [](void* self, const char* name) { guarded(self, [&](XmlParser& own) { own.close(name); }); });
        XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
            guarded(self, [&](XmlParser& own) { own.text_.append(text, size); });
        });
        // Its entities could expand without end.
        XML_SetStartDoctypeDeclHandler(
            parser_.get(), [](void* self, const char*, const char*, const char*, int) {
                guarded(self, [](XmlParser& own) { own.fail("has a DOCTYPE, which no workbook needs"); });
            });
    }

    /// An empty block ends the document.
    void feed(std::string_view block) {
        since_tag_ += block.size();
        if (since_tag_ > 4 * limits::line_bytes)
            fail(fmt::format("a tag or a cell passes the limit of {} bytes", limits::line_bytes));
        const XML_Status status =
            XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0);
        if (thrown_) std::rethrow_exception(thrown_);
        if (status != XML_STATUS_OK)
            fail(fmt::format("is not valid XML: {}", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
    }

private:
    template <class Step>
    static void guarded(void* self, const Step& step) noexcept {
        auto& own = *static_cast<XmlParser*>(self);
        try {
            if (!own.thrown_) step(own);
        } catch (...) {
            own.thrown_ = std::current_exception();
            XML_StopParser(own.parser_.get(), XML_FALSE);
        }
    }

    [[noreturn]] void fail(std::string_view cause) const { fail_in(place_, cause); }

    void open(const char* name, const char** attributes) {
        if (++depth_ > limits::nesting) fail(fmt::format("nested more than {} deep", limits::nesting));
        since_tag_ = 0;
        text_.clear();
        listener_.on_open({without_prefix(name), attributes});
    }

    void close(const char* name) {
        --depth_;
        if (text_.size() > limits::line_bytes)
            fail(fmt::format("a tag or a cell passes the limit of {} bytes", limits::line_bytes));
        if (listener_.on_close) listener_.on_close(without_prefix(name), text_);
        text_.clear();
    }

    const XmlListener& listener_;
    std::string place_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
    std::string text_;
    std::size_t depth_ = 0;
    std::size_t since_tag_ = 0;
    std::exception_ptr thrown_;
};

}  // namespace

std::string_view Tag::operator[](std::string_view attribute) const {
    for (const char** entry = attributes_; *entry != nullptr; entry += 2) {
        if (without_prefix(entry[0]) == attribute) return entry[1];
    }
    return {};
}

Package::Package(std::string bytes, std::string name)
    : name_(std::move(name)), bytes_(std::make_unique<const std::string>(std::move(bytes))) {
    zip_source_t* const source = zip_source_buffer_create(bytes_->data(), bytes_->size(), 0, nullptr);
    if (source == nullptr) throw std::bad_alloc();
    zip_t* const archive = zip_open_from_source(source, ZIP_RDONLY, nullptr);
    if (archive == nullptr) {
        zip_source_free(source);
        fail_in(name_, "cannot be opened as a workbook; it may be cut short");
    }
    archive_.reset(archive, zip_discard);
}

bool Package::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::read(const std::string& part, const XmlListener& listener) {
    const std::string place = fmt::format("{}: {}", name_, printable(part));
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    zip_stat_t stated{};
    if (!file || zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0)
        fail_in(place, fmt::format("cannot be unpacked: {}", zip_strerror(archive_.get())));
    if (stated.size > limits::file_bytes - unpacked_)
        fail_in(place, fmt::format("unpacks to more than the limit of {} GiB", limits::file_bytes >> 30U));
    if (stated.size > limits::small_part_bytes &&
        stated.size / limits::packing_ratio > std::min<std::size_t>(stated.comp_size, bytes_->size()))
        fail_in(place,
                fmt::format("unpacks to more than the limit of {} times its size", limits::packing_ratio));
    unpacked_ += stated.size;

    XmlParser parser(listener, place);
    std::vector<char> block(std::size_t{1} << 16U);
    for (std::size_t total = 0;;) {
        const zip_int64_t size = zip_fread(file.get(), block.data(), block.size());
        if (size < 0) fail_in(place, fmt::format("is damaged: {}", zip_file_strerror(file.get())));
        total += static_cast<std::size_t>(size);
        if (total > stated.size) fail_in(place, "is damaged: it unpacks to more than it says");
        parser.feed({block.data(), static_cast<std::size_t>(size)});
        if (size == 0) return;
    }
}

}  // namespace haulplan::io
