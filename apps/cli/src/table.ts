export * from '#printing';
