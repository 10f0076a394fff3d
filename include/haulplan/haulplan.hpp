#pragma once

// The whole public interface.

#include "haulplan/anneal.hpp"
#include "haulplan/check.hpp"
#include "haulplan/dialect.hpp"
#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"
#include "haulplan/generate.hpp"
#include "haulplan/io.hpp"
#include "haulplan/load_plan.hpp"
#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"
#include "haulplan/qaoa.hpp"
#include "haulplan/quadratic_model.hpp"
#include "haulplan/reader.hpp"
#include "haulplan/report.hpp"
#include "haulplan/reroute.hpp"
#include "haulplan/roads.hpp"
#include "haulplan/solve.hpp"
#include "haulplan/time.hpp"
