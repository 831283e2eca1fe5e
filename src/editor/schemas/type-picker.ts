import * as vscode from 'vscode';
import type { Typing, Value } from '../../core/codecs/model';
import { choosableTypes, typeNamed } from '../../core/codecs/structure/protobuf/schema/files';
import type { MessageType, Schema, SchemaFault } from '../../core/codecs/structure/protobuf/schema/model';
import { type RankedType, rankTypes } from '../../core/codecs/structure/protobuf/typed/ranking';
import { previewAs, typesTaking } from '../../core/convert/message-types';
import { count, oneLine, phrases } from '../../core/wording';
import { type Item, pick, section } from '../convert/pick';
import { asPlainText } from '../shared/messages';
import { choiceAt, NO_TYPE, type Place, rememberChoice } from './choices';
import { awaitedSchema, schemaFileAt } from './workspace-schema';

/** A type further down is found by its name, and not by how it looks. */
const PREVIEWED_TYPES = 300;
const NEAREST_TYPES = 5;
const LISTED_FAULTS = 50;
const LONGEST_PREVIEW = 160;

export async function typingNamed(name: string): Promise<Typing> {
  const schema = await awaitedSchema();
  return { schema, type: typeNamed(schema, name) };
}

/** Asks for the type of a message, best fit first, and remembers the answer for its place. Nothing, if it is to have none. */
export async function pickType(value: Value, place: Place | undefined): Promise<Typing | undefined> {
  const schema = await awaitedSchema();
  const ranking = rankTypes(value.bytes, schema);
  const chosen = place && choiceAt(place);
  const items = ranking.map((ranked, i) => ({
    ...itemFor(ranked.type, phrases(ranked.type.id === chosen && 'your choice', misfitOf(ranked))),
    detail:
      i < PREVIEWED_TYPES
        ? asPlainText(oneLine(previewAs(value, { schema, type: ranked.type.id }), LONGEST_PREVIEW))
        : undefined,
  }));
  const fitting = items.filter((_, i) => misfitOf(ranking[i]) === '');
  const leading = new Set(fitting.length > 0 ? fitting : items.slice(0, NEAREST_TYPES));
  const without: Item<string | undefined>[] = [
    { label: 'No Type', description: 'Show the fields by number', choose: () => NO_TYPE },
    ...(chosen === undefined
      ? []
      : [{ label: 'Automatic', description: 'Forget your choice', choose: () => undefined }]),
  ];
  const placeholder =
    ranking.length > 0
      ? 'The type of this message, best fit first'
      : 'This workspace has no .proto file or descriptor set with a message type';
  const type = await pick<string | undefined>('Protobuf Message Type', placeholder, [
    ...section(fitting.length > 0 ? 'every field fits' : 'nearest', [...leading]),
    ...section('without a schema', without),
    ...faultItems(schema),
    ...section(
      'some fields do not fit',
      items.filter((item) => !leading.has(item)),
    ),
    ...builtInItems(schema),
  ]);
  if (place) await rememberChoice(place, type);
  return type ? { schema, type } : undefined;
}

/** Asks which type some JSON is to be written as. */
export async function pickTypeForJson(text: string): Promise<Typing> {
  const schema = await awaitedSchema();
  const taking = new Set(typesTaking(text, schema));
  const others = choosableTypes(schema).filter((type) => !type.isBuiltIn && !taking.has(type));
  const type = await pick('Write JSON as Protobuf', 'The type of the message', [
    ...section(
      'has these fields',
      [...taking].map((each) => itemFor(each)),
    ),
    ...faultItems(schema),
    ...section(
      'other types',
      others.map((each) => itemFor(each)),
    ),
    ...builtInItems(schema),
  ]);
  return { schema, type };
}

function misfitOf({ unknown, conflicts }: RankedType): string {
  return phrases(unknown > 0 && count(unknown, 'unknown field'), conflicts > 0 && count(conflicts, 'conflict'));
}

function shownPath(path: string): string {
  const top = vscode.workspace.workspaceFolders?.find(({ uri }) => path.startsWith(`${uri.path}/`));
  return top ? path.slice(top.uri.path.length + 1) : path;
}

function itemFor({ id, name, file }: MessageType, remark = ''): Item<string> {
  return { label: asPlainText(name), description: asPlainText(phrases(remark, shownPath(file))), choose: () => id };
}

const builtInItems = (schema: Schema): Item<string>[] =>
  section(
    'well-known types',
    choosableTypes(schema).flatMap((type) => (type.isBuiltIn ? itemFor(type) : [])),
  );

function faultItems({ faults }: Schema): Item<never>[] {
  const items = faults.slice(0, LISTED_FAULTS).map((fault) => ({
    label: `$(warning) ${asPlainText(shownPath(fault.file))}${fault.line === undefined ? '' : `:${fault.line}`}`,
    description: asPlainText(fault.reason),
    choose: () => showFault(fault),
  }));
  return section(`${count(faults.length, 'fault')} in the schemas`, items);
}

/** It ends the command, since no type was chosen. */
async function showFault({ file, line = 1 }: SchemaFault): Promise<never> {
  const uri = schemaFileAt(file);
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  await (uri
    ? vscode.commands.executeCommand('vscode.open', uri, { selection })
    : vscode.commands.executeCommand('workbench.action.openSettings', 'decant.protobuf.importPaths'));
  throw new vscode.CancellationError();
}
