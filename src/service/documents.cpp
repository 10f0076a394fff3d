#include "service/documents.hpp"

#include "io/parse/json.hpp"

namespace haulplan::service {
namespace {

using io::Json;

/// References to a schema's file, or within it, come to point at its place among the components.
// Recursive: one level for each of the document's.
void point_inwards(Json& json, const std::string& own) {
    if (json.is_object() && json.contains("$ref") && json["$ref"].is_string()) {
        const std::string target = json["$ref"].get<std::string>();
        const std::size_t mark = std::min(target.find('#'), target.size());
        const std::string schema = mark == 0 ? own : target.substr(0, target.find('.'));
        if (!schema.empty())
            json["$ref"] =
                "#/components/schemas/" + schema + target.substr(std::min(mark + 1, target.size()));
    }
    for (Json& part : json) {
        if (part.is_structured()) point_inwards(part, own);
    }
}

std::string whole_description() {
    Json description = Json::parse(
#include "openapi.json.inc"
    );
    point_inwards(description, "");
    const auto add = [&](const char* name, const char* text) {
        Json schema = Json::parse(text);
        for (const char* key : {"$schema", "$id"}) schema.erase(key);
        point_inwards(schema, name);
        description["components"]["schemas"][name] = std::move(schema);
    };
    add("problem",
#include "problem.schema.json.inc"
    );
    add("plan",
#include "plan.schema.json.inc"
    );
    add("events",
#include "events.schema.json.inc"
    );
    description["info"]["version"] = HAULPLAN_VERSION;
    return description.dump(1);
}

}  // namespace

const std::string& page() {
    static const std::string text =
#include "service_page.inc"
        ;
    return text;
}

const std::string& openapi_description() {
    static const std::string text = whole_description();
    return text;
}

}  // namespace haulplan::service
