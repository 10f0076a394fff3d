#include "roads/osm/extract.hpp"

#include <fmt/format.h>

#include <array>
#include <osmium/io/gzip_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>

#include "haulplan/error.hpp"
#include "io/parse/encoding.hpp"
#include "roads/osm/map_file.hpp"
#include "roads/osm/xml_survey.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

void pass_on(const osmium::OSMObject& object, const Listener& listener, Tags& tags) {
    tags.pairs.clear();
    for (const osmium::Tag& tag : object.tags()) tags.pairs.emplace_back(tag.key(), tag.value());
    // NOLINTBEGIN(cppcoreguidelines-pro-type-static-cast-downcast): libosmium's objects state their type.
    if (object.type() == osmium::item_type::node) {
        const osmium::Location location = static_cast<const osmium::Node&>(object).location();
        if (location.valid()) listener.on_node(object.id(), {location.lon(), location.lat(), true}, tags);
    } else if (object.type() == osmium::item_type::way) {
        std::vector<Id> nodes;
        for (const osmium::NodeRef& node : static_cast<const osmium::Way&>(object).nodes())
            nodes.push_back(node.ref());
        listener.on_way(object.id(), nodes, tags);
    } else {
        std::vector<Member> members;
        for (const osmium::RelationMember& member : static_cast<const osmium::Relation&>(object).members())
            members.push_back({member.type() == osmium::item_type::way, member.ref(), member.role()});
        listener.on_relation(members, tags);
    }
    // NOLINTEND(cppcoreguidelines-pro-type-static-cast-downcast)
}

/// An XML file as UTF-8, if an editor has saved it as UTF-16. Its declaration is then often wrong, and is
/// cut.
std::optional<std::string> narrowed_xml(const std::filesystem::path& file) {
    if (!io::wide_encoding(start_of_file(file))) return std::nullopt;
    std::string text = io::narrowed(io::read_bytes(file), file);
    if (text.starts_with("<?xml")) text.erase(0, text.find('>') + 1);
    return text;
}

void read_objects(osmium::io::Reader& reader, const XmlSurvey& survey, const Listener& listener) {
    if (reader.header().has_multiple_object_versions()) throw InputError(history_fault);
    Tags tags;
    std::pair<char, Id> previous;
    osmium::object_version_type version = 0;
    while (const osmium::memory::Buffer buffer = reader.read()) {
        for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
            const std::pair name(osmium::item_type_to_char(object.type()), object.id());
            if (name == previous && object.version() != version) throw InputError(history_fault);
            previous = name;
            version = object.version();
            if (object.visible() && !survey.deleted.contains(name)) pass_on(object, listener, tags);
        }
    }
    reader.close();
}

}  // namespace

void extract(const std::filesystem::path& file, const Listener& listener) {
    const MapForm form = form_of(file);
    try {
        const std::optional<std::string> text = form == MapForm::xml ? narrowed_xml(file) : std::nullopt;
        const XmlSurvey survey = form == MapForm::pbf ? XmlSurvey() : survey_xml(file, text);
        if (survey.failure) {
            throw InputError(fmt::format(
                "the server did not finish it, so roads are missing; download it again. It ends with: {}",
                *survey.failure));
        }
        constexpr std::array formats{"pbf", "xml", "xml.gz"};
        const char* const format = formats.at(static_cast<std::size_t>(form));
        // libosmium would fetch a name that begins like a URL, and an absolute one never does.
        const osmium::io::File source =
            text ? osmium::io::File(text->data(), text->size(), format)
                 : osmium::io::File(std::filesystem::absolute(file).string(), format);
        osmium::thread::Pool pool;
        for (const auto kinds : {osmium::osm_entity_bits::way | osmium::osm_entity_bits::relation,
                                 osmium::osm_entity_bits::node}) {
            osmium::io::Reader reader(source, kinds, pool, osmium::io::read_meta::no);
            read_objects(reader, survey, listener);
        }
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(fmt::format("{}: cannot be read as an OpenStreetMap: {}", file.string(),
                                     printable(error.what())));
    }
}

}  // namespace haulplan::osm
