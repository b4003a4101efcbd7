// Writes TypeScript declarations from the JSON Schema of results, so that the library's users need no zod.
// It knows only the keywords that this schema uses.

export interface JsonSchema {
  title?: string;
  description?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema;
}

/** The root is declared as `name`, and every schema in it that has a title is declared under that title. */
export function declarationsOf(root: JsonSchema, name: string): string {
  const declared = new Map<string, string>();
  const typeOf = (schema: JsonSchema): string => {
    const { title, properties } = schema;
    if (title === undefined) return bodyOf(schema);
    if (!declared.has(title))
      declared.set(title, properties ? `interface ${title} ${bodyOf(schema)}` : `type ${title} = ${bodyOf(schema)};`);
    return title;
  };
  const bodyOf = (schema: JsonSchema): string => {
    const { type, anyOf, items, properties, required = [], additionalProperties } = schema;
    const literals = 'const' in schema ? [schema.const] : schema.enum;
    if (literals) return literals.map((literal) => JSON.stringify(literal)).join(' | ');
    if (anyOf) return anyOf.map(typeOf).join(' | ');
    if (items) return `Array<${typeOf(items)}>`;
    if (properties) {
      const fields = Object.entries(properties).map(([key, field]) => {
        const comment = field.description ? `/** ${field.description}. */\n` : '';
        return `${comment}${key}${required.includes(key) ? '' : '?'}: ${typeOf(field)};`;
      });
      return `{\n${fields.join('\n').replaceAll(/^/gm, '  ')}\n}`;
    }
    if (additionalProperties) return `Record<string, ${typeOf(additionalProperties)}>`;
    if (type === undefined) throw new Error(`No type can be declared for ${JSON.stringify(schema)}.`);
    return [type]
      .flat()
      .map((each) => (each === 'integer' ? 'number' : each))
      .join(' | ');
  };
  typeOf({ ...root, title: name });
  const all = [...declared.values()].map((declaration) => `export ${declaration}\n`);
  return ['// The results JSON. Later versions may add fields.\n', ...all].join('\n');
}
