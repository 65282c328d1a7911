import { isComment, setComment } from "./comment.js";
import { type Editor, eachMatch } from "./editor.js";
import { allMembersOf, described, draftOf, refusal } from "./place.js";

export const deleter: Editor = eachMatch((node, { drafts }) => {
  if (isComment(node)) {
    setComment(node, "", drafts);
    return undefined;
  }
  const draft = draftOf(node, drafts);
  if (node.kind === "document") throw refusal("cannot-delete-this", `${described(node)}. * matches its items.`, node);
  if (node.kind === "block") draft.splicer.removeBlock(node.block);
  else if (node.kind === "value")
    throw refusal("cannot-delete-this", "The match is all that a call encodes. * matches its keys.", node);
  else for (const member of allMembersOf(node, draft)) draft.remove(member);
  return undefined;
});
