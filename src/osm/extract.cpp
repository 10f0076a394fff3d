#include "osm/extract.hpp"

#include <fmt/format.h>

#include <fstream>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>

#include "haulplan/error.hpp"
#include "intake/encoding.hpp"
#include "intake/text.hpp"
#include "model/wording.hpp"

namespace haulplan::osm {
namespace {

void pass_on(const osmium::OSMObject& object, const Listener& listener) {
    const Tags tags = [&](const char* key) { return object.tags().get_value_by_key(key, ""); };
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
    std::string start(512, '\0');
    start.resize(std::ifstream(file, std::ios::binary).read(start.data(), 512).gcount());
    if (!io::wide_encoding(start)) return std::nullopt;
    std::string text = io::narrowed(io::read_bytes(file), file);
    if (text.starts_with("<?xml")) text.erase(0, text.find('>') + 1);
    return text;
}

}  // namespace

void extract(const std::filesystem::path& file, const Listener& listener) {
    try {
        const bool packed = io::lower_case(file.extension().string()) == ".pbf";
        const std::optional<std::string> text = packed ? std::nullopt : narrowed_xml(file);
        // libosmium would fetch a name that begins like a URL, and an absolute one never does.
        const osmium::io::File source =
            text ? osmium::io::File(text->data(), text->size(), "xml")
                 : osmium::io::File(std::filesystem::absolute(file).string(), packed ? "pbf" : "xml");
        osmium::thread::Pool pool;
        for (const auto kinds : {osmium::osm_entity_bits::way | osmium::osm_entity_bits::relation,
                                 osmium::osm_entity_bits::node}) {
            osmium::io::Reader reader(source, kinds, pool, osmium::io::read_meta::no);
            while (const osmium::memory::Buffer buffer = reader.read()) {
                for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
                    if (object.visible()) pass_on(object, listener);
                }
            }
            reader.close();
        }
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(fmt::format("{}: cannot be read as an OpenStreetMap: {}", file.string(),
                                     printable(error.what())));
    }
}

}  // namespace haulplan::osm
