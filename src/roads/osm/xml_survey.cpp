#include "roads/osm/xml_survey.hpp"

#include <expat.h>
#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <new>
#include <string_view>
#include <vector>

#include "text/words.hpp"

namespace haulplan::osm {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 16U;
constexpr std::size_t longest_remark = 300;

class Surveyor {
public:
    Surveyor() : parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(
            parser_.get(),
            [](void* self, const char* name, const char** attributes) {
                static_cast<Surveyor*>(self)->open(name, attributes);
            },
            [](void* self, const char* /*name*/) { static_cast<Surveyor*>(self)->close(); });
        XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
            std::optional<std::string>& remark = static_cast<Surveyor*>(self)->remark_;
            if (remark && remark->size() < longest_remark)
                remark->append(text, std::min<std::size_t>(size, longest_remark));
        });
        // libosmium refuses entities, so they need not be expanded here.
        XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char*, int, const char*, int,
                                                   const char*, const char*, const char*, const char*) {
            XML_StopParser(static_cast<Surveyor*>(self)->parser_.get(), XML_FALSE);
        });
    }

    /// False at the end, and after a fault.
    bool feed(std::string_view bytes) {
        return !bytes.empty() && XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()),
                                           XML_FALSE) == XML_STATUS_OK;
    }

    XmlSurvey survey() && { return std::move(survey_); }

private:
    void open(std::string_view name, const char** attributes) {
        if (name == "remark") remark_.emplace();
        if (name != "node" && name != "way" && name != "relation") return;
        std::int64_t id = 0;
        bool deleted = false;
        for (; *attributes != nullptr; attributes += 2) {
            const std::string_view key = attributes[0];
            const std::string_view value = attributes[1];
            if (key == "id") std::from_chars(value.begin(), value.end(), id);
            deleted = deleted || (key == "action" && value == "delete");
        }
        if (deleted) survey_.deleted.emplace(name.front(), id);
    }

    void close() {
        if (remark_ && io::lower_case(*remark_).find("error") != std::string::npos)
            survey_.failure = io::trimmed(*remark_);
        remark_.reset();
    }

    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
    /// While one is open.
    std::optional<std::string> remark_;
    XmlSurvey survey_;
};

}  // namespace

XmlSurvey survey_xml(const std::filesystem::path& file, const std::optional<std::string>& text) {
    Surveyor surveyor;
    if (text) {
        std::string_view rest = *text;
        while (surveyor.feed(rest.substr(0, chunk_bytes)))
            rest.remove_prefix(std::min(rest.size(), chunk_bytes));
    } else if (const std::unique_ptr<gzFile_s, decltype(&gzclose)> stream(gzopen(file.c_str(), "rb"),
                                                                          gzclose);
               stream) {
        std::vector<char> chunk(chunk_bytes);
        const auto next = [&] {
            return static_cast<std::size_t>(std::max(0, gzread(stream.get(), chunk.data(), chunk_bytes)));
        };
        while (surveyor.feed({chunk.data(), next()})) {
        }
    }
    return std::move(surveyor).survey();
}

}  // namespace haulplan::osm
