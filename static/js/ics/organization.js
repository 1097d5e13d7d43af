/** Who reports to whom on an ICS 203. Mirrors `webapp/ics/organization.py`. */

import { expand, valueAt } from "./content.js";
import { isBlank, singleSpaced } from "./values/spelling.js";

/** @import { Content } from "./content.js" */

/** @typedef {{names: string[], agency: string, deputy: boolean}} Holder */

/**
 * @typedef {object} Position
 * @property {string} path
 * @property {string} title
 * @property {Holder[]} holders
 * @property {Position[]} below
 * @property {boolean} advises
 */

const PLANNING_UNITS = {
  resources_unit: "Resources",
  situation_unit: "Situation",
  documentation_unit: "Documentation",
  demobilization_unit: "Demobilization",
};
const SUPPORT_UNITS = {
  supply_unit: "Supply",
  facilities_unit: "Facilities",
  ground_support_unit: "Ground Support",
};
const SERVICE_UNITS = {
  communications_unit: "Communications",
  medical_unit: "Medical",
  food_unit: "Food",
};
const FINANCE_UNITS = {
  time_unit: "Time",
  procurement_unit: "Procurement",
  claims_unit: "Comp./Claims",
  cost_unit: "Cost",
};
/** @type {Record<string, string>} */
const INTELLIGENCE_TITLES = {
  command_staff: "Intelligence / Investigations Officer",
  section: "Intelligence / Investigations Section Chief",
  planning: "Intelligence / Investigations Unit Leader",
  operations: "Intelligence / Investigations",
};
export const [SUPPORT, SERVICE] = ["logistics.support_director", "logistics.service_director"];

/** @type {(position: Position) => Position[]} */
export const walk = (position) => [position, ...position.below.flatMap(walk)];

/** @type {(position: Position) => number} */
export const spanOf = ({ below }) => below.filter(({ advises }) => !advises).length;

/**
 * Command, and under it each position that is filled or stands above a filled one.
 * @type {(content: Content) => Position}
 */
export function organizationOf(content) {
  const command = everyPosition(content);
  return { ...command, below: activated(command.below) };
}

/** @type {(content: Content) => Position} */
export function everyPosition(content) {
  const commanders = listed(content, "commanders");
  const representatives = advising({
    path: "agency_representatives",
    title: "Agency Representatives",
    holders: listed(content, "agency_representatives"),
    below: [],
  });
  const staff = [
    position(content, "command.safety_officer", "Safety Officer"),
    position(content, "command.information_officer", "Public Information Officer"),
    ...intelligence(content, "command_staff"),
    position(content, "command.liaison_officer", "Liaison Officer", [representatives]),
  ];
  const sections = [
    section(content, "operations", "Operations", operations(content)),
    section(content, "planning", "Planning", planning(content)),
    section(content, "logistics", "Logistics", logistics(content)),
    section(content, "finance", "Finance/Admin", units(content, "finance", FINANCE_UNITS)),
    ...intelligence(content, "section"),
  ];
  return {
    path: "commanders",
    title: commanders.length > 1 ? "Unified Command" : "Incident Commander",
    holders: [...commanders, ...holdersOf(valueAt(content, "command.deputy"), "", true)],
    below: [...staff.map(advising), ...sections],
    advises: false,
  };
}

/** @type {(position: Omit<Position, "advises">) => Position} */
const advising = (position) => ({ ...position, advises: true });

/** @type {(positions: Position[]) => Position[]} */
const activated = (positions) =>
  positions.flatMap((position) => {
    const below = activated(position.below);
    const stands = below.length && ![SUPPORT, SERVICE].includes(position.path);
    return position.holders.length || stands ? [{ ...position, below }] : below;
  });

/** @type {(content: Content) => Position[]} */
function operations(content) {
  /** @type {Map<string, Position[]>} */
  const divisions = new Map(expand(content, "branches.*").map((row) => [row, []]));
  /** @type {Position[]} */
  const inNoBranch = [];
  for (const row of expand(content, "divisions.*")) {
    const title = textOf(valueAt(content, `${row}.name`)) || "Division/Group";
    const siblings = divisions.get(`branches.${valueAt(content, `${row}.branch`)}`) ?? inNoBranch;
    siblings.push(position(content, `${row}.supervisor`, title));
  }
  return [
    position(content, "operations.staging_area", "Staging Area Manager"),
    position(content, "operations.air_operations_director", "Air Operations Branch Director"),
    ...intelligence(content, "operations"),
    ...inNoBranch,
    ...[...divisions].map(([row, below]) => {
      const title = textOf(valueAt(content, `${row}.name`)) || "Branch";
      return position(content, `${row}.director`, title, below, `${row}.deputy`);
    }),
  ];
}

/** @type {(content: Content) => Position[]} */
const planning = (content) => [
  ...units(content, "planning", PLANNING_UNITS),
  ...intelligence(content, "planning"),
  ...expand(content, "technical_specialists.*").map((row) => {
    const title = textOf(valueAt(content, `${row}.specialty`)) || "Technical Specialist";
    return advising(position(content, `${row}.name`, title));
  }),
];

/** @type {(content: Content) => Position[]} */
const logistics = (content) => [
  position(content, SUPPORT, "Support Branch Director", units(content, "logistics", SUPPORT_UNITS)),
  position(content, SERVICE, "Service Branch Director", units(content, "logistics", SERVICE_UNITS)),
];

/** @type {(content: Content, place: string) => Position[]} */
function intelligence(content, place) {
  const placement = valueAt(content, "intelligence.placement");
  if (placement === place) {
    return [position(content, "intelligence.lead", INTELLIGENCE_TITLES[place])];
  }
  if (place !== "section" || Object.hasOwn(INTELLIGENCE_TITLES, placement)) return [];
  const lead = position(content, "intelligence.lead", "Intelligence / Investigations");
  return lead.holders.length ? [lead] : [];
}

/** @type {(content: Content, key: string, name: string, below: Position[]) => Position} */
const section = (content, key, name, below) =>
  position(content, `${key}.chief`, `${name} Section Chief`, below, `${key}.deputy`);

/** @type {(content: Content, section: string, names: Record<string, string>) => Position[]} */
const units = (content, section, names) =>
  Object.entries(names).map(([key, name]) =>
    position(content, `${section}.${key}`, `${name} Unit Leader`),
  );

/**
 * @param {Content} content
 * @param {string} path
 * @param {string} title
 * @param {Position[]} below
 * @returns {Position}
 */
function position(content, path, title, below = [], deputy = "") {
  const deputies = holdersOf(valueAt(content, deputy), "", true);
  const holders = [...holdersOf(valueAt(content, path)), ...deputies];
  return { path, title, holders, below, advises: false };
}

/** @type {(content: Content, key: string) => Holder[]} */
const listed = (content, key) =>
  expand(content, `${key}.*`).flatMap((row) =>
    holdersOf(valueAt(content, `${row}.name`), valueAt(content, `${row}.agency`)),
  );

/** @type {(typed: string, agency?: string, deputy?: boolean) => Holder[]} */
function holdersOf(typed, agency = "", deputy = false) {
  const names = textOf(typed).split(" / ").map(textOf).filter(Boolean);
  return names.length ? [{ names, agency: textOf(agency), deputy }] : [];
}

/** @type {(typed: string) => string} */
const textOf = (typed) => (isBlank(typed) ? "" : singleSpaced(typed));
