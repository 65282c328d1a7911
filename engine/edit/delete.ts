import { isComment, setComment } from "./comment.js";
import { type Editor, eachMatch } from "./editor.js";
import { described, draftOf, memberOf, refusal, withHidden } from "./place.js";

export const deleter: Editor = eachMatch((node, { drafts }) => {
  if (isComment(node)) {
    setComment(node, "", drafts);
    return undefined;
  }
  const draft = draftOf(node, drafts);
  if (node.kind === "document") throw refusal("cannot-delete-this", `${described(node)}. * matches its items.`, node);
  if (node.kind === "block") draft.splicer.removeBlock(node.block);
  else for (const member of withHidden(memberOf(node, draft))) draft.splicer.remove(member);
  return undefined;
});
