import { post } from "./site.js";

/** A thousand posts over 200 tags. */
export function taggedPosts(tagsEach) {
  let state = 7;
  const nextTag = () => `t${(state = (state * 48271) % 2147483647) % 200}`;
  const posts = Array.from({ length: 1000 }, (_, at) => [
    `blog/${at}.md`,
    post(`tags: [${Array.from({ length: tagsEach }, nextTag)}]`),
  ]);
  return Object.fromEntries(posts);
}
