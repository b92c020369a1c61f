import { createRequire } from 'node:module';
import { Controller, NotFoundException, Param, Req, Res, type Type } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import type { Request, Response } from 'express';
import { openApiDocument } from '#contracts';
import { operationsOf, Route } from '../http/index.js';

const DOCS_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Fairlead API (OpenAPI)</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="api"><a href="/docs/openapi.json">The OpenAPI document</a></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script src="/docs/start.js"></script>
</html>`;
const DOCS_SCRIPT = `SwaggerUIBundle({ url: '/docs/openapi.json', dom_id: '#api', validatorUrl: null });`;
const VIEWER_FILES = ['swagger-ui.css', 'swagger-ui-bundle.js'];

@Controller('docs')
export class DocsController {
  private document?: object;

  constructor(private readonly discovery: DiscoveryService) {}

  /** A browser gets the viewer, and a program the document. */
  @Route('get', '', { role: 'anyone' })
  page(@Req() request: Request, @Res() response: Response): void {
    response
      .vary('Accept')
      .send(request.accepts(['json', 'html']) === 'html' ? DOCS_PAGE : this.openApi());
  }

  @Route('get', ':file', { role: 'anyone' })
  file(@Param('file') file: string, @Res() response: Response): void {
    if (file === 'openapi.json') return void response.send(this.openApi());
    if (file === 'start.js') return void response.type('js').send(DOCS_SCRIPT);
    if (!VIEWER_FILES.includes(file))
      throw new NotFoundException(`There is no /docs/${file}. The document is /docs/openapi.json.`);
    // npx and version managers install below folders whose names start with a dot.
    response.sendFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${file}`), {
      dotfiles: 'allow',
      cacheControl: false,
    });
  }

  private openApi(): object {
    const controllers = this.discovery.getControllers();
    return (this.document ??= openApiDocument(
      controllers.flatMap(({ metatype }) => operationsOf(metatype as Type)),
    ));
  }
}
