import { walk } from '../codecs/field';
import type { Field } from '../codecs/model';
import { answeredIn, leadingAnswer, notableAnswerOf } from './answer';
import { chainOf } from './layers';
import { shownText } from './shown-text';

export interface Fact {
  name: string;
  text: string;
}

/** A member of a chain or a bundle, or an encoded value inside this one. */
export interface Member {
  /** The key that it stands under. */
  name?: string;
  /** Its answer, or else its layers. */
  meaning: string;
  text?: string;
}

export interface Details {
  facts: Fact[];
  /** The first few. */
  members: Member[];
  memberCount: number;
  /** The value is nothing but several others, as a bundle is. The facts are those of the first. */
  isBundle: boolean;
}

const MOST_FACTS = 10;
const MOST_MEMBERS = 8;

export function detailsOf(tree: Field, hasOwnText: boolean): Details {
  const answered = hasOwnText || tree.summary !== undefined ? [] : answeredIn(tree);
  const [subject, isBundle] = [answered.at(0) ?? tree, answered.length > 1];
  const listed = isBundle ? tree : subject;
  const members = [...datedIn(listed), ...[...walk(listed)].filter(isMember)];
  return {
    facts: factsOf(subject),
    members: members.slice(0, MOST_MEMBERS).map(memberOf),
    memberCount: members.length,
    isBundle,
  };
}

/** An archive's preview lists all of its entries, so only the notable ones are told again. */
const isMember = ({ inner, entry }: Field): boolean => inner !== undefined && (!entry || !!notableAnswerOf(inner));

function factsOf(tree: Field): Fact[] {
  const listed = new Set(datedIn(tree).flatMap((member) => [...walk(member)]));
  return [...walk(tree)]
    .filter(
      (field) =>
        field.isShownInHover &&
        !field.isInAnswer &&
        field !== tree &&
        !listed.has(field) &&
        (field.summary ?? field.value),
    )
    .slice(0, MOST_FACTS)
    .map(({ name, summary, value }) => ({ name, text: (summary ?? value)! }));
}

function datedIn(tree: Field): Field[] {
  return [...walk(tree)].filter((field) => field !== tree && field.expires !== undefined);
}

function memberOf({ name, summary = '', inner, entry }: Field): Member {
  if (!inner) return { meaning: summary };
  if (entry) return { name, meaning: notableAnswerOf(inner)! };
  const text = shownText(inner);
  const answer = leadingAnswer(inner, text);
  return {
    name: name === inner.layers.at(0)?.label ? undefined : name,
    meaning: answer ?? chainOf(inner),
    text: answer === undefined ? text : undefined,
  };
}
