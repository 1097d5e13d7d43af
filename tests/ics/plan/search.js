import { matcher, namesOfPosts, searchable } from "../../../static/js/forms/searching.js";

export function search(posts, positions, query) {
  const [namesOf, matches] = [namesOfPosts(posts), matcher(query)];
  return positions.filter((position) => matches(searchable(`${position} ${namesOf(position)}`)));
}
