import type { ReactNode } from 'react';
import { ModelError } from '../../../model/base/model-error';
import { setAttribute } from '../../../model/edits/attributes';
import type { FieldsProps } from '../../kit/feature';
import { TextField } from '../../kit/fields/ElementFields';
import { edit } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { ask } from '../../ui/overlay';

/** Matches "name = value", and captures both without the blanks around them. */
const NAME_AND_VALUE = /^\s*([^=]*[^=\s])\s*=\s*(.*\S)\s*$/;

/** An event's attributes, by which event groups choose their members. Emptying one removes it. */
export function AttributeFields({
  element: { name: event, attributes = [] },
  holder,
}: FieldsProps<'events'>): ReactNode {
  const add = (text: string): void => {
    const [, name, value] = NAME_AND_VALUE.exec(text) ?? [];
    if (name === undefined) throw new ModelError('Write a name and a value, such as system = AFW.');
    edit('Add an attribute', (draft) => setAttribute(holder(draft), name, value));
  };
  // A file can give one attribute twice, and only the first gets a field.
  const isRepeated = (name: string, index: number): boolean =>
    attributes.findIndex((each) => each.name === name) < index;
  return (
    <>
      {attributes.map(({ name, value }, index) =>
        isRepeated(name, index) ? null : (
          <TextField
            key={name}
            label={`Attribute ${name}`}
            value={value}
            write={(draft, text) => setAttribute(holder(draft), name, text)}
          />
        ),
      )}
      <AddButton
        label="Add an attribute"
        onClick={() => ask({ title: `Attribute of ${event}`, placeholder: 'system = AFW', submit: add })}
      />
    </>
  );
}
